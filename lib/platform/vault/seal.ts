import { createCipheriv, createDecipheriv, createHash, randomBytes } from "node:crypto";
import { deriveKey } from "../config/derive-key.ts";

const CIPHER = "aes-256-gcm";

/** To seal a value is to encrypt and authenticate it. A keyring seals with the current secret, and unseals with any. */
export type Keyring = {
  /** Every value that was sealed with the current secret ends in this suffix. */
  keyIdSuffix: string;
  /** `v1.<iv>.<ciphertext>.<tag>.<key id>`. The label is authenticated too, so a secret cannot be moved to another row. */
  seal(label: string, secret: Buffer): string;
  /** Throws unless the label is the one that it was sealed with. */
  unseal(label: string, sealed: string): Buffer;
};

export function keyring(secret: string, previous: string[] = []): Keyring {
  const current = deriveKey(secret, "vault");
  const keys = [current, ...previous.map((old) => deriveKey(old, "vault"))];
  const keyIdSuffix = `.${createHash("sha256").update(current).digest("hex").slice(0, 16)}`;
  return {
    keyIdSuffix,
    seal(label, plain) {
      const iv = randomBytes(12);
      const cipher = createCipheriv(CIPHER, current, iv).setAAD(Buffer.from(label));
      const ciphertext = Buffer.concat([cipher.update(plain), cipher.final()]);
      return (
        ["v1", ...[iv, ciphertext, cipher.getAuthTag()].map((part) => part.toString("base64url"))].join(".") +
        keyIdSuffix
      );
    },
    unseal(label, sealed) {
      for (const key of keys) {
        const plain = tryDecrypt(key, label, sealed);
        if (plain) return plain;
      }
      throw new Error("No configured secret opens this value.");
    },
  };
}

function tryDecrypt(key: Buffer, label: string, sealed: string): Buffer | undefined {
  const [, iv = "", ciphertext = "", tag = ""] = sealed.split(".");
  try {
    const decipher = createDecipheriv(CIPHER, key, Buffer.from(iv, "base64url"), { authTagLength: 16 })
      .setAAD(Buffer.from(label))
      .setAuthTag(Buffer.from(tag, "base64url"));
    return Buffer.concat([decipher.update(ciphertext, "base64url"), decipher.final()]);
  } catch {
    return undefined;
  }
}
