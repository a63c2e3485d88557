import { hkdfSync } from "node:crypto";

/** One secret serves several purposes, each through a key that says nothing about the others. */
export function deriveKey(secret: string, purpose: "vault" | "session" | "storage"): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "countersign", purpose, 32));
}
