import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import type { Address, Hex } from "viem";

const CIPHER = "aes-256-gcm";

/** `v1.<iv>.<ciphertext>.<tag>`. The address is authenticated too, so a key cannot be moved to another row. */
export function seal(masterKey: Buffer, address: Address, privateKey: Hex): string {
  const iv = randomBytes(12);
  const cipher = createCipheriv(CIPHER, masterKey, iv).setAAD(Buffer.from(address));
  const ciphertext = Buffer.concat([cipher.update(privateKey.slice(2), "hex"), cipher.final()]);
  return ["v1", ...[iv, ciphertext, cipher.getAuthTag()].map((part) => part.toString("base64url"))].join(".");
}

/** The private key, or nothing if the master key is not the one that sealed it. */
export function unseal(masterKey: Buffer, address: Address, sealed: string): Hex | undefined {
  const [, iv = "", ciphertext = "", tag = ""] = sealed.split(".");
  try {
    const decipher = createDecipheriv(CIPHER, masterKey, Buffer.from(iv, "base64url"), { authTagLength: 16 })
      .setAAD(Buffer.from(address))
      .setAuthTag(Buffer.from(tag, "base64url"));
    return `0x${Buffer.concat([decipher.update(ciphertext, "base64url"), decipher.final()]).toString("hex")}`;
  } catch {
    return undefined;
  }
}
