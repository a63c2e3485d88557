import type { StoredItem } from "../../protocol/api/files.ts";
import { hashOf } from "../../protocol/artwork/hash.ts";
import type { NewItem } from "../../protocol/artwork/types.ts";
import { AppError } from "../../protocol/errors.ts";
import { extensionOf } from "../../protocol/files.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import type { Requester } from "../requester.ts";
import { sleep } from "../sleep.ts";

/** Counts of files. `skipped` counts those among `done` that the server already had. */
export type UploadProgress = { done: number; skipped: number; total: number };

export type UploadOptions = { onProgress?(progress: UploadProgress): void; signal?: AbortSignal };

const HASHES_PER_REQUEST = 200;
const PARALLEL_UPLOADS = 4;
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

  for await (const slice of inSlices(files, HASHES_PER_REQUEST)) {
    const byHash = new Map<string, File>();
    for (const file of slice) {
      const hash = await hashOf(file);
      byHash.set(hash, file);
      names.set(file, `${hash}.${extensionOf(file.name)}`);
    }
    const body = { hashes: [...byHash.keys()] };
    const { missing } = await retryWhileUnreachable(() =>
      request("POST /api/v1/files/missing", { body, signal }),
    );
    progress.skipped += slice.length - missing.length;
    progress.done += slice.length - missing.length;
    onProgress?.({ ...progress });

    const work = async (): Promise<void> => {
      for (let hash = missing.pop(); hash; hash = missing.pop()) {
        const parts = { params: { hash }, body: byHash.get(hash), signal };
        await retryWhileUnreachable(() => request("PUT /api/v1/files/:hash", parts));
        progress.done++;
        onProgress?.({ ...progress });
      }
    };
    // Emptying the list after a failure stops the other workers.
    await Promise.all(Array.from({ length: PARALLEL_UPLOADS }, work)).finally(() => missing.splice(0));
  }
  return items.map(({ metadata, image, animation }) => ({
    metadata,
    image: names.get(image),
    animation: names.get(animation),
  }));
}

/** Tries again after a dropped connection, or while the server restarts. */
async function retryWhileUnreachable<Reply>(attempt: () => Promise<Reply>): Promise<Reply> {
  for (const ms of RETRY_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof AppError) || error.code !== "not_ready") throw error;
      await sleep(ms);
    }
  }
  return attempt();
}

/** Publishes a single item and returns its base URI. The item's own URI is the base URI followed by "0". */
export async function publishItem(request: Requester, item: NewItem): Promise<string> {
  return (await request("POST /api/v1/metadata", { body: { items: await uploadItems(request, [item]) } }))
    .baseUri;
}
