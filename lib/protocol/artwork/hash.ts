import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";

const CHUNK_BYTES = 4 * 2 ** 20;

const known = new WeakMap<Blob, string>();

/** A file's SHA-256 hash. It is read a piece at a time, and once. */
export async function hashOf(file: Blob): Promise<string> {
  if (!known.has(file)) {
    const digest = sha256.create();
    for (let start = 0; start < file.size; start += CHUNK_BYTES) {
      digest.update(new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer()));
    }
    known.set(file, bytesToHex(digest.digest()));
  }
  return known.get(file) as string;
}
