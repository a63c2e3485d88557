import { z } from "zod";
import { limits } from "../limits.ts";
import { reason, receipt, transferMethod } from "../x402/messages.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { sha256 } from "./files.ts";

const slug = z
  .string("Enter a name for the link.")
  .regex(/^[a-z0-9][a-z0-9-]{0,63}$/, "Use up to 64 lower-case letters, digits and hyphens.");

export const paywallFields = {
  slug,
  title: field.text(100, "a title").min(1, "Enter a title."),
  description: field.text(500).optional(),
  chainId: field.chainId.optional(),
  asset: field.address.describe("An ERC-20. One without EIP-3009 is paid through Permit2"),
  price: field.positiveAmount,
  payTo: field.recipient,
};

export const paidText = z
  .string("Enter the text.")
  .min(1, "Enter the text.")
  .max(
    limits.paidTextLength,
    `Use at most ${limits.paidTextLength.toLocaleString("en-US")} characters, or a file.`,
  )
  .refine((text) => !/[\0\p{Cs}]/u.test(text), "Remove the control characters.");

const paywallRequest = z
  .strictObject({
    ...paywallFields,
    text: paidText.optional(),
    file: z
      .strictObject({ hash: sha256, name: field.text(200, "a file name").min(1) })
      .optional()
      .describe("An upload"),
  })
  .refine(
    ({ text, file }) => (text === undefined) !== (file === undefined),
    "Give a text or a file, and not both.",
  );

const paywall = z.object({
  slug: z.string(),
  url: z.string(),
  title: z.string(),
  description: z.string(),
  chainId: field.chainId,
  asset: field.unit,
  transferMethod,
  price: field.amount,
  payTo: field.address,
  fileName: z.string().nullable().describe("Null for a text"),
  paused: z.boolean(),
});

const asset = field.unit.extend({
  chainId: field.chainId,
  transferMethod,
  domain: z.object({ name: z.string(), version: z.string() }).describe("Both are empty for Permit2"),
});

const paymentEntry = z.object({
  id: z.string(),
  status: z.enum(["pending", "settled", "failed"]),
  chainId: field.chainId,
  asset: field.unit,
  amount: field.amount,
  payer: field.address,
  payTo: field.address,
  resource: z.string(),
  paywall: z.string().nullable(),
  transactionHash: field.bytes32.nullable(),
  reason: z.string().nullable(),
  createdAt: field.time,
});

const totals = z.object({ total: field.amount, count: z.int() });

const revenue = totals.extend({
  chainId: field.chainId,
  asset: field.unit,
  payers: z.int(),
  days: z.array(z.object({ day: z.iso.date(), total: field.amount })).describe("The last 30, in UTC"),
});

const payer = totals.extend({ address: field.address });
const payerQuery = field.onChain.extend({ asset: field.address, ...field.paging.shape });
const paymentQuery = z.object({ cursor: field.digits.optional(), pageSize: field.pageSize });

/** These fields are parsed later, so that a fault in them can be answered with one of x402's reason codes. */
const facilitatorRequest = z.object({
  x402Version: z.unknown().optional(),
  paymentPayload: z.unknown().optional(),
  paymentRequirements: z.unknown().optional(),
});

const redemption = facilitatorRequest.extend({
  scope: field.text(limits.urlLength).describe("What is being sold. A payment is good for one scope"),
  resource: field.text(limits.urlLength).describe("Its URL, for the receipt"),
});

const verdict = z.object({
  isValid: z.boolean(),
  invalidReason: reason.optional(),
  invalidMessage: z.string().optional(),
  payer: z.string().optional(),
});

const supported = z.object({
  kinds: z.array(z.object({ x402Version: z.int(), scheme: z.string(), network: z.string() })),
  extensions: z.array(z.string()),
  signers: z.record(z.string(), z.array(field.address)),
});

export type PaywallRequest = z.output<typeof paywallRequest>;
export type Paywall = z.output<typeof paywall>;
export type PaymentAsset = z.output<typeof asset>;
export type PaymentEntry = z.output<typeof paymentEntry>;
export type PaymentQuery = z.output<typeof paymentQuery>;
export type Revenue = z.output<typeof revenue>;
export type Payer = z.output<typeof payer>;
export type PayerQuery = z.output<typeof payerQuery>;
export type FacilitatorRequest = z.output<typeof facilitatorRequest>;
export type RedemptionRequest = z.output<typeof redemption>;
export type PaymentVerdict = z.output<typeof verdict>;
export type Supported = z.output<typeof supported>;

const params = z.object({ slug: field.text(100) });

export const paymentEndpoints = {
  "GET /api/x402/supported": {
    summary: "The facilitator's versions, scheme, networks and extensions",
    access: "anyone",
    reply: supported,
  },
  "POST /api/x402/verify": {
    summary: "Tell whether a payment would settle. It reserves nothing",
    access: "operator",
    operation: "payments:settle",
    body: facilitatorRequest,
    reply: verdict,
  },
  "POST /api/x402/settle": {
    summary: "Settle a payment through the relayer. It succeeds once",
    access: "operator",
    operation: "payments:settle",
    body: facilitatorRequest,
    reply: receipt,
  },
  "GET /api/paid/:slug": {
    summary: "Get a paywall's content, by x402",
    access: "anyone",
    params,
    reply: "*/*",
  },
  "POST /api/v1/paywalls": {
    summary: "Put a price on a text or an uploaded file",
    access: "operator",
    body: paywallRequest,
    creates: true,
    status: 201,
    reply: paywall,
  },
  "GET /api/v1/paywalls": {
    summary: "List paywalls, newest first",
    access: "operator",
    query: field.paging,
    reply: field.pageOf(paywall),
  },
  "PATCH /api/v1/paywalls/:slug": {
    summary: "Pause or resume a paywall. Those who have paid still get its content",
    access: "operator",
    params,
    body: z.strictObject({ paused: z.boolean() }),
    reply: paywall,
  },
  "GET /api/v1/payments": {
    summary: "Page through payments, newest first",
    access: "operator",
    query: paymentQuery,
    reply: field.cursorPageOf(paymentEntry),
  },
  "GET /api/v1/payments/revenue": {
    summary: "What was settled in each asset, in all and by day",
    access: "operator",
    reply: z.object({ items: z.array(revenue) }),
  },
  "GET /api/v1/payments/payers": {
    summary: "List those who paid in an asset, largest first",
    access: "operator",
    query: payerQuery,
    reply: field.pageOf(payer),
  },
  "GET /api/v1/payments/assets/:address": {
    summary: "Read what it takes to ask for a payment in a token",
    access: "operator",
    operation: "payments:settle",
    params: z.object({ address: field.address }),
    query: field.onChain,
    reply: asset,
  },
  "POST /api/v1/payments/redeem": {
    summary: "Settle a payment, and take the one turn to deliver for it",
    access: "operator",
    operation: "payments:settle",
    body: redemption,
    reply: z.object({ receipt, turn: z.string().optional() }),
  },
  "POST /api/v1/payments/finish": {
    summary: "End a turn. A payment that was not delivered for can be redeemed again",
    access: "operator",
    operation: "payments:settle",
    body: z.strictObject({ turn: z.uuid(), delivered: z.boolean() }),
    status: 204,
    reply: z.void(),
  },
} satisfies Endpoints;
