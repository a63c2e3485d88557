import { bytesToHex, type Hex } from "viem";

/**
 * One-time ids that count up behind a random prefix. A contract keeps 256 neighbouring ids in one storage
 * slot, so all but the first of them are about 17,000 gas cheaper to spend than a random id.
 */
export function countedIds(): () => Hex {
  const prefix = bytesToHex(crypto.getRandomValues(new Uint8Array(24)));
  let count = 0;
  return () => countedId(prefix, count++);
}

/** `prefix` has 24 bytes. */
export const countedId = (prefix: Hex, count: number): Hex =>
  `${prefix}${count.toString(16).padStart(16, "0")}`;
