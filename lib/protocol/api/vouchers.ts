import { z } from "zod";
import { limits } from "../limits.ts";
import type { MintPayload } from "../vouchers/mint-request.ts";
import type { DropPayload } from "../vouchers/voucher-formats.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { longList } from "./core/long-list.ts";

export const termFields = {
  to: field.recipient,
  tokenId: field.tokenId.optional(),
  quantity: field.positiveAmount,
  price: field.amount.optional().describe("Per whole token, in whole units of the currency"),
  totalPrice: field.amount.optional().describe("For the whole voucher, in whole units of the currency"),
  currencyAddress: field.address.optional().describe("The chain's own coin if left out"),
  mintStartTime: field.time.optional().describe("Now if left out"),
  mintEndTime: field.time.optional().describe("In ten years if left out"),
  primarySaleRecipient: field.address.optional().describe("The token's own if left out"),
};

const target = { chainId: field.chainId.optional(), contract: field.address };

const hasOnePrice = (terms: { price?: string; totalPrice?: string }): boolean =>
  terms.price === undefined || terms.totalPrice === undefined;
const onePrice = { path: ["totalPrice"], error: "Give price or totalPrice, not both." };

const voucherRequest = z.strictObject({ ...target, ...termFields }).refine(hasOnePrice, onePrice);

const batchItem = z
  .strictObject({ ...target, contract: field.address.optional(), ...termFields })
  .refine(hasOnePrice, onePrice);

const voucherBatchRequest = z.strictObject({
  ...target,
  requests: longList(batchItem, limits.batchVouchers, "vouchers"),
});

const payloadFields = {
  to: field.address,
  primarySaleRecipient: field.address,
  quantity: field.uint(256),
  price: field.uint(256),
  currency: field.address,
  validityStartTimestamp: field.uint(128),
  validityEndTimestamp: field.uint(128),
  uid: field.bytes32,
};

const dropFields = {
  royaltyRecipient: field.address,
  royaltyBps: field.uint(256),
  tokenId: field.uint(256).optional(),
  uri: z.string().max(2_000),
  pricePerToken: field.uint(256),
};

const tokenPayload = z.object(payloadFields);
const dropPayload = tokenPayload.omit({ price: true }).extend(dropFields);

/**
 * The payload of any voucher. An NFT voucher is known by its `uri`. An ERC-20 voucher may have `pricePerToken` in
 * place of `price`.
 */
export const anyPayload = tokenPayload
  .partial({ price: true })
  .extend(z.object(dropFields).partial().shape)
  .transform((payload, context): MintPayload | DropPayload => {
    const { price, pricePerToken, royaltyRecipient, royaltyBps, tokenId, uri, ...common } = payload;
    const either = price ?? pricePerToken;
    if (uri === undefined && either !== undefined) return { ...common, price: either };
    if (uri !== undefined && pricePerToken && royaltyRecipient && royaltyBps) {
      return { ...common, pricePerToken, royaltyRecipient, royaltyBps, tokenId, uri };
    }
    const [path, message] =
      uri === undefined
        ? ["price", "Give price or pricePerToken."]
        : ["uri", "A voucher for NFTs also needs pricePerToken, royaltyRecipient and royaltyBps."];
    context.addIssue({ code: "custom", path: [path], message });
    return z.NEVER;
  });

const voucherCheck = z.object({ ...target, payload: anyPayload, signature: field.bytes });

export const signedVoucher = z.object({
  id: z.string(),
  payload: z.union([tokenPayload, dropPayload]),
  signature: field.bytes,
  totalPrice: field.amount,
});

export const voucherStatus = z.enum(["issued", "redeemed", "expired", "cancelled"]);

export const voucher = signedVoucher.extend({
  chainId: field.chainId,
  token: field.unit.extend({ name: z.string() }),
  currency: field.unit,
  quantity: field.amount,
  status: voucherStatus,
  campaign: z.object({ id: z.string(), name: z.string() }).nullable(),
  issuedAt: field.time,
  transactionHash: field.bytes32.nullable(),
});

const ledgerFilter = z.object({
  search: field
    .text(400)
    .optional()
    .describe("The start of a recipient's address, an id, a uid or a transaction hash"),
  status: voucherStatus.optional(),
  chainId: field.digits.optional(),
  contract: field.address.optional(),
  campaign: field.text(100).optional(),
});

const ledgerQuery = ledgerFilter.extend({ cursor: field.digits.optional(), pageSize: field.pageSize });

const verdict = z.object({ valid: z.boolean(), reason: z.string().optional() });

export type VoucherTerms = z.output<typeof batchItem>;
export type VoucherRequest = z.output<typeof voucherRequest>;
export type VoucherBatchRequest = z.output<typeof voucherBatchRequest>;
export type VoucherCheck = z.output<typeof voucherCheck>;
export type SignedVoucher<Payload = MintPayload | DropPayload> = Omit<
  z.output<typeof signedVoucher>,
  "payload"
> & {
  payload: Payload;
};
export type Voucher = z.output<typeof voucher>;
export type VoucherStatus = z.output<typeof voucherStatus>;
export type LedgerFilter = z.output<typeof ledgerFilter>;
export type LedgerQuery = z.output<typeof ledgerQuery>;
export type Verdict = z.output<typeof verdict>;

export const voucherEndpoints = {
  "POST /api/v1/vouchers": {
    summary: "Sign and store one voucher",
    access: "operator",
    operation: "vouchers:issue",
    body: voucherRequest,
    creates: true,
    status: 201,
    reply: signedVoucher,
  },
  "POST /api/v1/vouchers/batch": {
    summary: "Sign and store many vouchers, all or none",
    access: "operator",
    operation: "vouchers:issue",
    body: voucherBatchRequest,
    maxBytes: limits.batchBytes,
    creates: true,
    status: 201,
    reply: z.object({ vouchers: z.array(signedVoucher) }),
  },
  "POST /api/v1/vouchers/verify": {
    summary: "Tell whether a voucher can be redeemed now, and if not, why",
    access: "anyone",
    body: voucherCheck,
    reply: verdict,
  },
  "GET /api/v1/vouchers": {
    summary: "Page through the ledger, newest first",
    access: "operator",
    query: ledgerQuery,
    reply: field.cursorPageOf(voucher),
  },
  "GET /api/v1/vouchers/export": {
    summary: "Download the ledger",
    access: "operator",
    query: ledgerFilter,
    reply: "text/csv",
  },
  "GET /api/v1/vouchers/:id": {
    summary: "Read one voucher; its id is its link",
    access: "anyone",
    params: field.byId,
    reply: voucher,
  },
} satisfies Endpoints;
