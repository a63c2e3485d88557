import { z } from "zod";
import * as field from "../api/core/fields.ts";
import { limits } from "../limits.ts";

// Both versions of x402 are read into one shape. Fields that the `exact` scheme does not need are passed over.

const uint = field.uint(256);
const label = field.text(200);

/** One entry of `accepts`. */
export const requirements = z
  .object({
    scheme: label,
    network: label,
    amount: uint.optional(),
    maxAmountRequired: uint.optional(),
    asset: field.address,
    payTo: field.recipient,
    maxTimeoutSeconds: z.number().positive().default(300),
    resource: field.text(limits.urlLength).optional(),
    extra: z.record(z.string(), z.unknown()).nullish(),
  })
  .transform(({ amount, maxAmountRequired, ...rest }) => ({
    ...rest,
    amount: BigInt(amount ?? maxAmountRequired ?? 0),
  }))
  .refine(({ amount }) => amount > 0n, { path: ["amount"], error: "Must be more than zero." });

const choice = z.object({
  scheme: label,
  network: label,
  extra: z.object({ challenge: label.optional() }).nullish(),
});

/** What `PAYMENT-SIGNATURE` or `X-PAYMENT` holds. Version 2 names its choice in `accepted`, and version 1 at the top. */
export const payment = z
  .object({
    x402Version: z.int(),
    ...choice.partial().shape,
    accepted: choice.optional(),
    resource: z.object({ url: field.text(limits.urlLength) }).nullish(),
    payload: z.object({
      signature: field.bytes.refine((hex) => hex.length <= 2 + 2 * limits.signatureBytes, "Is too long."),
      authorization: z.object({
        from: field.address,
        to: field.address,
        value: uint,
        validAfter: uint,
        validBefore: uint,
        nonce: field.bytes32,
      }),
    }),
  })
  .transform(({ x402Version, accepted, scheme, network, resource, payload }) => ({
    version: x402Version,
    scheme: accepted?.scheme ?? scheme,
    network: accepted?.network ?? network ?? "",
    challenge: accepted?.extra?.challenge,
    resource: resource?.url,
    ...payload,
  }));

export type Requirements = z.output<typeof requirements>;
export type Payment = z.output<typeof payment>;

/** The specification's reason codes, and `settlement_pending`, which the official packages know. */
export const reason = z.enum([
  "insufficient_funds",
  "invalid_network",
  "invalid_payload",
  "invalid_payment_requirements",
  "invalid_scheme",
  "unsupported_scheme",
  "invalid_x402_version",
  "invalid_transaction_state",
  "invalid_exact_evm_payload_signature",
  "invalid_exact_evm_payload_recipient_mismatch",
  "invalid_exact_evm_payload_authorization_valid_after",
  "invalid_exact_evm_payload_authorization_valid_before",
  "invalid_exact_evm_payload_authorization_value_mismatch",
  "unexpected_verify_error",
  "unexpected_settle_error",
  "settlement_pending",
]);

/** The reply of `settle`, and the content of `PAYMENT-RESPONSE`. */
export const receipt = z.object({
  success: z.boolean(),
  errorReason: reason.optional(),
  errorMessage: z.string().optional(),
  transaction: z.string().describe("Empty until one is sent"),
  network: z.string(),
  payer: z.string().optional(),
  amount: z.string().optional(),
});

export type Reason = z.output<typeof reason>;
export type Receipt = z.output<typeof receipt>;
