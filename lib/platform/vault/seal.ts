import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";

/** `v1.<iv>.<ciphertext>.<tag>`. The label is authenticated too, so a secret cannot be moved to another row. */
export function seal(masterKey: Buffer, label: string, secret: Buffer): string {
  const iv = randomBytes(12);
  const cipher = createCipheriv(CIPHER, masterKey, iv).setAAD(Buffer.from(label));
  const ciphertext = Buffer.concat([cipher.update(secret), cipher.final()]);
  return ["v1", ...[iv, ciphertext, cipher.getAuthTag()].map((part) => part.toString("base64url"))].join(".");
}

/** Throws unless the master key and the label are the ones that sealed it. */
export function unseal(masterKey: Buffer, label: string, sealed: string): Buffer {
  const [, iv = "", ciphertext = "", tag = ""] = sealed.split(".");
  const decipher = createDecipheriv(CIPHER, masterKey, Buffer.from(iv, "base64url"), { authTagLength: 16 })
    .setAAD(Buffer.from(label))
    .setAuthTag(Buffer.from(tag, "base64url"));
  return Buffer.concat([decipher.update(ciphertext, "base64url"), decipher.final()]);
}
