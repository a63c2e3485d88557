import type { StoredItem } from "../../protocol/api/files.ts";
import { hashOf } from "../../protocol/artwork/hash.ts";
import type { NewItem } from "../../protocol/artwork/types.ts";
import { AppError } from "../../protocol/errors.ts";
import { extensionOf } from "../../protocol/files.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import type { Requester } from "../requester.ts";

/** In files. `skipped` counts those among `done` that the server already had. */
export type UploadProgress = { done: number; skipped: number; total: number };

export type UploadOptions = { onProgress?(progress: UploadProgress): void; signal?: AbortSignal };

const FILES_PER_QUESTION = 200;
const AT_ONCE = 4;
const RETRY_MS = [500, 2_000];

/** Uploads the items' files, a few at a time and straight from disk. Called again, it sends only what is missing. */
export async function uploadItems(
  request: Requester,
  items: NewItem[],
  { onProgress, signal }: UploadOptions = {},
): Promise<StoredItem[]> {
  const files = [...new Set(items.flatMap(({ image, animation }) => [image ?? [], animation ?? []].flat()))];
  const names = new Map<File | undefined, string>();
  const progress = { done: 0, skipped: 0, total: files.length };

  for await (const slice of inSlices(files, FILES_PER_QUESTION)) {
    const byHash = new Map<string, File>();
    for (const file of slice) {
      const hash = await hashOf(file);
      byHash.set(hash, file);
      names.set(file, `${hash}.${extensionOf(file.name)}`);
    }
    const body = { hashes: [...byHash.keys()] };
    const { missing } = await patiently(() => request("POST /api/v1/files/missing", { body, signal }));
    progress.skipped += slice.length - missing.length;
    progress.done += slice.length - missing.length;
    onProgress?.({ ...progress });

    const work = async (): Promise<void> => {
      for (let hash = missing.pop(); hash; hash = missing.pop()) {
        const parts = { params: { hash }, body: byHash.get(hash), signal };
        await patiently(() => request("PUT /api/v1/files/:hash", parts));
        progress.done++;
        onProgress?.({ ...progress });
      }
    };
    // After a failure the other workers take no more.
    await Promise.all(Array.from({ length: AT_ONCE }, work)).finally(() => missing.splice(0));
  }
  return items.map(({ metadata, image, animation }) => ({
    metadata,
    image: names.get(image),
    animation: names.get(animation),
  }));
}

/** Waits out a dropped connection. */
async function patiently<Reply>(attempt: () => Promise<Reply>): Promise<Reply> {
  for (const pause of RETRY_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof AppError) || error.code !== "not_ready") throw error;
      await new Promise((resume) => setTimeout(resume, pause));
    }
  }
  return attempt();
}

/** Publishes one item by itself. Its URI is the base URI that this gives, and then "0". */
export async function publishItem(request: Requester, item: NewItem): Promise<string> {
  return (await request("POST /api/v1/metadata", { body: { items: await uploadItems(request, [item]) } }))
    .baseUri;
}
