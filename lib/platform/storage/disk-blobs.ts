import { createHash, randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdir, readdir, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { AppError } from "../../protocol/errors.ts";
import type { Blobs, StoredFile } from "./blobs.ts";

export type DiskBlobs = Blobs & { list(): Promise<string[]> };

export async function openDiskBlobs(folder: string): Promise<DiskBlobs> {
  const partials = join(folder, "partial");
  // Removes the files that a killed server left half written.
  await rm(partials, { recursive: true, force: true });
  await mkdir(partials, { recursive: true });
  const pathOf = (hash: string): string => join(folder, hash.slice(0, 2), hash);

  function find(hash: string): Promise<StoredFile | undefined> {
    const path = pathOf(hash);
    return stat(path).then(
      ({ size }) => ({ path, size }),
      () => undefined,
    );
  }

  return {
    find,
    async missing(hashes) {
      const missing: string[] = [];
      for (const hash of new Set(hashes)) if (!(await find(hash))) missing.push(hash);
      return missing;
    },
    async store(hash, chunks) {
      const partial = join(partials, randomUUID());
      try {
        await mkdir(dirname(pathOf(hash)), { recursive: true });
        await pipeline(verifyingHash(hash, chunks), createWriteStream(partial, { flush: true }));
        await rename(partial, pathOf(hash));
      } catch (error) {
        await rm(partial, { force: true });
        if ((error as NodeJS.ErrnoException).code !== "ENOSPC") throw error;
        throw new AppError(
          "storage_unavailable",
          "The server's disk is full. Make room, and the upload can go on.",
          undefined,
          { cause: error },
        );
      }
    },
    list: async () =>
      (await readdir(folder, { recursive: true }))
        .map((path) => basename(path))
        .filter((name) => /^[0-9a-f]{64}$/.test(name)),
  };
}

async function* verifyingHash(
  hash: string,
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
): AsyncGenerator<Uint8Array> {
  const digest = createHash("sha256");
  for await (const chunk of chunks) {
    digest.update(chunk);
    yield chunk;
  }
  const actual = digest.digest("hex");
  if (actual !== hash)
    throw new AppError("invalid_file", `The file's SHA-256 hash is ${actual}, not ${hash}. Upload it again.`);
}
