import { bytesToHex } from "viem";
import { z } from "zod";

// With this extension a client names each purchase, and gives the same name when it tries again.

export const PAYMENT_IDENTIFIER = "payment-identifier";

const id = z.string().regex(/^[\w-]{16,128}$/, "Use 16 to 128 letters, digits, hyphens and underscores.");

/** The `extensions` of terms that offer it. */
export const offeredExtensions = {
  [PAYMENT_IDENTIFIER]: {
    info: { required: false },
    schema: {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      type: "object",
      properties: {
        required: { type: "boolean" },
        id: { type: "string", minLength: 16, maxLength: 128, pattern: "^[a-zA-Z0-9_-]+$" },
      },
      required: ["required"],
    },
  },
};

/** The `extensions` of terms or of a payment. Other extensions are passed over. */
export const extensions = z.object({
  [PAYMENT_IDENTIFIER]: z.looseObject({ info: z.looseObject({ id: id.nullish() }).nullish() }).nullish(),
});

/** The `extensions` for a new payment. If the terms offer this extension, the payment echoes it with a random id. */
export function withNewIdentifier(offered: unknown): object | undefined {
  const extension = extensions.safeParse(offered).data?.[PAYMENT_IDENTIFIER];
  if (!extension) return undefined;
  const random = bytesToHex(crypto.getRandomValues(new Uint8Array(16))).slice(2);
  return { [PAYMENT_IDENTIFIER]: { ...extension, info: { ...extension.info, id: `pay_${random}` } } };
}
