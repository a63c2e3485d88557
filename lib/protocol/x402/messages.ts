import { numberToHex } from "viem";
import { z } from "zod";
import * as field from "../api/core/fields.ts";
import { limits } from "../limits.ts";
import { extensions, PAYMENT_IDENTIFIER } from "./payment-identifier.ts";

// Both versions of x402 are read into one shape. Fields that the `exact` scheme does not need are passed over.

const uint = field.uint(256);
const label = field.text(200);

/** How the `exact` scheme moves a token: by the token's own EIP-3009, or through Permit2. */
export const transferMethod = z.enum(["eip3009", "permit2"]);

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

const authorization = z.object({
  from: field.address,
  to: field.address,
  value: uint,
  validAfter: uint,
  validBefore: uint,
  nonce: field.bytes32,
});

/** It is read as an EIP-3009 authorization, and what that leaves out is kept in `permit2`. */
const permit2Authorization = z
  .object({
    from: field.address,
    permitted: z.object({ token: field.address, amount: uint }),
    spender: field.address,
    nonce: z.union([uint, field.bytes32], "Must be a whole number, as a decimal string."),
    deadline: uint,
    witness: z.object({ to: field.address, validAfter: uint }),
  })
  .transform(({ from, permitted, spender, nonce, deadline, witness }) => ({
    authorization: {
      from,
      ...witness,
      value: permitted.amount,
      validBefore: deadline,
      nonce: numberToHex(BigInt(nonce), { size: 32 }),
    },
    permit2: { token: permitted.token, spender },
  }));

const payload = z
  .object({
    signature: field.bytes.refine((hex) => hex.length <= 2 + 2 * limits.signatureBytes, "Is too long."),
    authorization: authorization.nullish(),
    permit2Authorization: permit2Authorization.nullish(),
  })
  .transform(({ signature, authorization, permit2Authorization }, context) => {
    if (authorization && !permit2Authorization) return { signature, authorization, permit2: undefined };
    if (permit2Authorization && !authorization) return { signature, ...permit2Authorization };
    context.addIssue("Give an authorization or a permit2Authorization, and not both.");
    return z.NEVER;
  });

/** What `PAYMENT-SIGNATURE` or `X-PAYMENT` holds. Version 2 names its choice in `accepted`, and version 1 at the top. */
export const payment = z
  .object({
    x402Version: z.int(),
    ...choice.partial().shape,
    accepted: choice.optional(),
    resource: z.object({ url: field.text(limits.urlLength) }).nullish(),
    // Some languages write an empty object as an empty list.
    extensions: z.preprocess((given) => (Array.isArray(given) ? null : given), extensions.nullish()),
    payload,
  })
  .transform(({ x402Version, accepted, scheme, network, resource, extensions, payload }) => ({
    version: x402Version,
    scheme: accepted?.scheme ?? scheme,
    network: accepted?.network ?? network ?? "",
    challenge: accepted?.extra?.challenge,
    resource: resource?.url,
    identifier: extensions?.[PAYMENT_IDENTIFIER]?.info?.id ?? undefined,
    ...payload,
  }));

export type TransferMethod = z.output<typeof transferMethod>;
export type Authorization = z.output<typeof authorization>;
export type Requirements = z.output<typeof requirements>;
export type Payment = z.output<typeof payment>;

/**
 * The specification's reason codes, then those that the official packages add. The last is ours, since the
 * `payment-identifier` extension names only a status.
 */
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
  "invalid_permit2_spender",
  "permit2_allowance_required",
  "permit2_proxy_not_deployed",
  "permit2_token_mismatch",
  "payment_identifier_conflict",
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
