import { createReadStream } from "node:fs";
import { and, eq } from "drizzle-orm";
import { anyOf } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import type { Blobs, StoredFile } from "./blobs.ts";
import type { DiskBlobs } from "./disk-blobs.ts";
import { blobChunks } from "./schema.ts";

const CHUNK_BYTES = 2 ** 20;

/**
 * Keeps files in the database, so that every instance has them, and uses this instance's disk as a cache. Files that
 * are only on the disk are copied to the database at start.
 */
export async function shareBlobs(db: Database, disk: DiskBlobs): Promise<Blobs> {
  /** Requests for a file that is on its way to the disk share one download. */
  const fetching = new Map<string, Promise<void>>();

  async function missing(hashes: string[]): Promise<string[]> {
    const isFirst = and(anyOf(blobChunks.hash, hashes), eq(blobChunks.place, 0));
    const stored = new Set(
      (await db.select({ hash: blobChunks.hash }).from(blobChunks).where(isFirst)).map(({ hash }) => hash),
    );
    return [...new Set(hashes)].filter((hash) => !stored.has(hash));
  }

  async function upload(hash: string): Promise<undefined> {
    const { path } = (await disk.find(hash)) as StoredFile;
    await db.transaction(async (tx) => {
      let place = 0;
      const add = (bytes: Buffer): Promise<unknown> =>
        tx.insert(blobChunks).values({ hash, place: place++, bytes }).onConflictDoNothing();
      for await (const bytes of createReadStream(path, { highWaterMark: CHUNK_BYTES })) await add(bytes);
      if (place === 0) await add(Buffer.alloc(0));
    });
  }

  async function* download(hash: string): AsyncGenerator<Uint8Array> {
    for (let place = 0; ; place++) {
      const [chunk] = await db
        .select()
        .from(blobChunks)
        .where(and(eq(blobChunks.hash, hash), eq(blobChunks.place, place)));
      if (!chunk) return;
      yield chunk.bytes;
    }
  }

  async function fetchToDisk(hash: string): Promise<void> {
    if ((await missing([hash])).length === 0) await disk.store(hash, download(hash));
  }

  for (const hash of await missing(await disk.list())) await upload(hash);
  return {
    missing,
    store: (hash, chunks) => disk.store(hash, chunks).then(() => upload(hash)),
    async find(hash) {
      const cached = await disk.find(hash);
      if (cached) return cached;
      if (!fetching.has(hash))
        fetching.set(
          hash,
          fetchToDisk(hash).finally(() => fetching.delete(hash)),
        );
      await fetching.get(hash);
      return disk.find(hash);
    },
  };
}
