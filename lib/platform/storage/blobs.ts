import { createHash, randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdir, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { AppError } from "../../protocol/errors.ts";
import type { Config } from "../config/config.ts";

// Files on disk, each named by its SHA-256 hash. One that has its name is whole.

type Store = Pick<Config, "uploadFolder">;

export const sha256 = (data: string): string => createHash("sha256").update(data).digest("hex");

export const blobPath = ({ uploadFolder }: Store, hash: string): string =>
  join(uploadFolder, hash.slice(0, 2), hash);

/** Undefined where there is no such file. */
export function blobSize(store: Store, hash: string): Promise<number | undefined> {
  return stat(blobPath(store, hash)).then(
    ({ size }) => size,
    () => undefined,
  );
}

export async function missingBlobs(store: Store, hashes: string[]): Promise<string[]> {
  const missing: string[] = [];
  for (const hash of new Set(hashes)) if ((await blobSize(store, hash)) === undefined) missing.push(hash);
  return missing;
}

/** Writes a file as it arrives, and keeps it only if it has this hash. */
export async function storeBlob(
  store: Store,
  hash: string,
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
): Promise<undefined> {
  const [path, partial] = [blobPath(store, hash), join(store.uploadFolder, "partial", randomUUID())];
  const digest = createHash("sha256");
  async function* hashing(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      digest.update(chunk);
      yield chunk;
    }
  }
  try {
    for (const file of [path, partial]) await mkdir(dirname(file), { recursive: true });
    await pipeline(hashing, createWriteStream(partial, { flush: true }));
    const actual = digest.digest("hex");
    if (actual !== hash) {
      throw new AppError(
        "invalid_file",
        `The file's SHA-256 hash is ${actual}, not ${hash}. Upload it again.`,
      );
    }
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    if ((error as NodeJS.ErrnoException).code !== "ENOSPC") throw error;
    throw new AppError(
      "storage_unavailable",
      "The server's disk is full. Make room, and the upload can go on.",
    );
  }
}

/** Removes what a killed server left half written. */
export async function sweepPartials({ uploadFolder }: Store): Promise<void> {
  await rm(join(uploadFolder, "partial"), { recursive: true, force: true });
}
