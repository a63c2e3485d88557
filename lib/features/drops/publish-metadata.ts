import type { Storage } from "../../platform/storage/folders.ts";
import { publishFolder, storeJson } from "../../platform/storage/folders.ts";
import type { MetadataRequest } from "../../protocol/api/files.ts";
import { heldPins } from "./schema.ts";

/** Publishes the artwork in one folder, and in another the metadata that points to it. */
export async function publishMetadata(
  platform: Storage,
  { items, firstId, hidden }: MetadataRequest,
): Promise<{ baseUri: string }> {
  const names = new Set(items.flatMap(({ image, animation }) => [image ?? [], animation ?? []].flat()));
  const files = [...names].map((name) => ({ name, hash: name.slice(0, name.indexOf(".")) }));
  const artwork = files.length > 0 ? await publishFolder(platform, files, { hidden }) : undefined;

  const entries = await storeJson(
    platform,
    items.map(({ metadata, image, animation }, index) => [
      String(firstId + index),
      {
        ...metadata,
        ...(image && { image: artwork?.uri + image }),
        ...(animation && { animation_url: artwork?.uri + animation }),
      },
    ]),
  );
  const folder = await publishFolder(platform, entries, { hidden });
  const baseUri = folder.uri;

  if (hidden && folder.cid) {
    const held = [folder, ...(artwork ? [artwork] : [])].map(({ id, cid }) => ({
      baseUri,
      folderId: id,
      cid,
    }));
    await platform.db.insert(heldPins).values(held).onConflictDoNothing();
  }
  return { baseUri };
}
