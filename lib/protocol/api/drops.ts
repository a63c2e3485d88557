import { z } from "zod";
import { limits } from "../limits.ts";
import { campaign } from "./campaigns.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { longList } from "./core/long-list.ts";
import { token } from "./tokens.ts";

const count = field.uint(256);
const path = z
  .string()
  .nullable()
  .describe("A path on this server; null if there is none, or it is hosted elsewhere");

const drop = token.extend({
  owner: field.address,
  description: z.string(),
  image: path,
  metadata: z
    .record(z.string(), z.unknown())
    .nullable()
    .describe("What its contractURI holds; null if that is hosted elsewhere"),
  royalty: z.object({ recipient: field.address, bps: z.int() }),
  lazyMinted: z.int().describe("How many ids have metadata"),
  claimed: z.int().nullable().describe("Null for an edition, whose tokens each have a supply"),
  closed: z.boolean(),
  offers: z.array(campaign).describe("Its open campaigns for holders, which the mint page shows"),
});

const batch = z.object({
  index: z.int(),
  firstId: z.int(),
  size: z.int(),
  baseUri: z.string().describe("The placeholder's, while it is hidden"),
  hidden: z.boolean(),
  frozen: z.boolean(),
  fair: z
    .object({
      contract: field.address,
      stage: z.enum(["selling", "ready", "requested", "drawn"]),
      request: field.uint(256).nullable().describe("The id of its draw's request, once that is made"),
      genuine: z.boolean().describe("True if it is Countersign's FairReveal, on the chain's coordinator"),
    })
    .nullable(),
});

const item = z.object({
  tokenId: count,
  uri: z.string(),
  name: z.string(),
  description: z.string(),
  image: path,
  video: path,
  balance: count.optional().describe("The owner's, where one was asked about"),
});

const phase = z.object({
  id: z.int(),
  status: z.enum(["past", "active", "upcoming"]),
  startsAt: field.time,
  price: field.amount,
  currency: field.unit,
  supply: count.nullable(),
  claimed: count,
  perWallet: count.nullable().describe('"0" where only the allowlist can claim'),
  perTransaction: z.int().nullable(),
  waitSeconds: z.int().nullable().describe("2^40 - 1 allows one claim for each wallet"),
  allowlist: z.object({ root: field.bytes32, size: z.int().nullable() }).nullable(),
  metadata: z.string(),
});

const sale = z.object({
  phases: z.array(phase),
  minted: count,
  maxSupply: count.nullable(),
  left: count.nullable().describe("What can still be minted; null for an edition with no cap"),
  chainTime: field.time,
});

const claimTerms = z.object({
  claimable: count.describe("The most for one transaction now"),
  price: field.amount,
  currency: field.unit,
  onchain: z
    .object({
      currency: field.address,
      pricePerToken: count,
      allowlistProof: z.object({
        proof: z.array(field.bytes32),
        quantityLimitPerWallet: count,
        pricePerToken: count,
        currency: field.address,
      }),
    })
    .describe("The arguments for claim"),
});

const dropEligibility = z.object({ terms: claimTerms.nullable(), refusal: z.string().nullable() });

const allowlistRow = z.object({
  address: field.recipient,
  limit: count.or(z.literal("unlimited")).optional().describe("The phase's if left out"),
  price: field.amount.optional().describe("The phase's if left out"),
  currency: field.address.optional(),
});

const allowlistRequest = z.strictObject({
  chainId: field.chainId.optional(),
  currencyAddress: field.address.optional().describe("The phase's; the chain's own coin if left out"),
  rows: longList(allowlistRow, limits.listRows, "rows"),
});

const ofToken = field.onChain.extend({ tokenId: field.tokenId.optional() });
const paged = field.onChain.extend(field.paging.shape);
const itemQuery = paged.extend({ owner: field.address.optional() });

export type Drop = z.output<typeof drop>;
export type Batch = z.output<typeof batch>;
export type Item = z.output<typeof item>;
export type ItemQuery = z.output<typeof itemQuery>;
export type Phase = z.output<typeof phase>;
export type Sale = z.output<typeof sale>;
export type ClaimTerms = z.output<typeof claimTerms>;
export type DropEligibility = z.output<typeof dropEligibility>;
export type AllowlistRow = z.input<typeof allowlistRow>;
export type AllowlistRequest = z.output<typeof allowlistRequest>;

const params = z.object({ address: field.address });

export const dropEndpoints = {
  "GET /api/v1/drops/:address": {
    summary: "Read a drop or an edition from the chain",
    access: "anyone",
    params,
    query: field.onChain,
    reply: drop,
  },
  "GET /api/v1/drops/:address/batches": {
    summary: "List a drop's batches, oldest first",
    access: "anyone",
    params,
    query: paged,
    reply: field.pageOf(batch),
  },
  "GET /api/v1/drops/:address/items": {
    summary: "List a drop's tokens by id, or those that one wallet owns, newest first",
    access: "anyone",
    params,
    query: itemQuery,
    reply: field.pageOf(item),
  },
  "GET /api/v1/drops/:address/phases": {
    summary: "Read the claim phases and the supply of a drop, or of one token of an edition",
    access: "anyone",
    params,
    query: ofToken,
    reply: sale,
  },
  "GET /api/v1/drops/:address/standing": {
    summary: "Tell a wallet what it may claim in the active phase, with its proof, or why it may not",
    access: "anyone",
    params,
    query: ofToken.extend({ wallet: field.address }),
    reply: dropEligibility,
  },
  "POST /api/v1/allowlists": {
    summary: "Publish an allowlist, and give its Merkle root",
    access: "operator",
    body: allowlistRequest,
    maxBytes: limits.listBytes,
    reply: z.object({ root: field.bytes32, uri: z.string().describe("For merkle[root] in the contractURI") }),
  },
} satisfies Endpoints;
