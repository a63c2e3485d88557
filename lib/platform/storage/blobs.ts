/** Where a stored file can be read on this machine. */
export type StoredFile = { path: string; size: number };

/** Stores files by their SHA-256 hash. A file can be found only once it is completely written. */
export type Blobs = {
  find(hash: string): Promise<StoredFile | undefined>;
  missing(hashes: string[]): Promise<string[]>;
  /** Writes a file as it arrives, and keeps it only if it has this hash. */
  store(hash: string, chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<undefined>;
};
