import { z } from "zod";
import { limits } from "../limits.ts";
import { STANDARDS } from "../vouchers/voucher-formats.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { longList } from "./core/long-list.ts";
import { token } from "./tokens.ts";
import { signedVoucher } from "./vouchers.ts";

const listRow = z.object({ address: field.recipient, amount: field.amount.nullish() });

export const holdersRule = z.strictObject({
  kind: z.literal("holders"),
  chainId: field.chainId.optional().describe("The campaign's chain if left out"),
  token: field.address.describe("An ERC-20, ERC-721 or ERC-1155"),
  tokenId: field.uint(256).optional().describe("For an ERC-1155"),
  minimum: field.positiveAmount.optional().describe("Any balance if left out"),
  live: z
    .boolean()
    .default(false)
    .describe("Judge the balance now, so that one balance can claim many times"),
  perToken: z
    .boolean()
    .optional()
    .describe(
      "Each token of an ERC-721 earns the quota once, for whoever holds it then. The default for a drop",
    ),
  fromBlock: z
    .int()
    .nonnegative()
    .optional()
    .describe("Where each token counts once, the block that deployed the ERC-721; searched for if left out"),
});

const rule = z.discriminatedUnion(
  "kind",
  [
    z.strictObject({ kind: z.literal("list"), recipients: longList(listRow, limits.listRows, "rows") }),
    holdersRule,
    z.strictObject({ kind: z.literal("anyone") }),
  ],
  { error: 'Give a rule whose kind is "list", "holders" or "anyone".' },
);

export const campaignRequest = z.strictObject({
  name: field.text(80, "a name").min(1, "Enter a name."),
  description: field.text(500).optional(),
  chainId: field.chainId.optional(),
  contract: field.address,
  tokenId: field.tokenId.optional(),
  rule,
  quota: field.positiveAmount
    .optional()
    .describe("The most for one wallet; optional for a list with amounts"),
  budget: field.positiveAmount
    .optional()
    .describe("The most for all wallets; for a list, its total if left out"),
  price: field.amount.optional().describe("Per whole token"),
  currencyAddress: field.address.optional().describe("The chain's own coin if left out"),
  startsAt: field.time.optional(),
  endsAt: field.time.optional(),
  sponsored: z.boolean().optional().describe("The relayer pays the gas of its claims. For a free campaign"),
});

const campaignChange = z
  .strictObject({ paused: z.boolean().optional(), sponsored: z.boolean().optional() })
  .refine((change) => Object.keys(change).length > 0, "Give paused or sponsored.");

const gate = z.object({
  kind: z.literal("holders"),
  chainId: field.chainId,
  token: field.unit,
  standard: z.enum(STANDARDS),
  tokenId: field.uint(256).nullable(),
  minimum: field.amount.nullable(),
  live: z.boolean(),
  perToken: z.boolean().optional(),
});

const campaignRule = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("list"), size: z.int() }),
  gate,
  z.object({ kind: z.literal("anyone") }),
]);

export const campaign = z.object({
  id: z.string(),
  url: z.string().describe("The public claim page"),
  name: z.string(),
  description: z.string(),
  token,
  tokenId: field.uint(256).nullable(),
  rule: campaignRule,
  snapshotBlock: z.int().nullable(),
  quota: field.amount.nullable(),
  budget: field.amount,
  price: field.amount,
  currency: field.unit,
  startsAt: field.time,
  endsAt: field.time.nullable(),
  status: z.enum(["scheduled", "open", "paused", "ended"]),
  tokenStopped: z.boolean().describe("True if the server has stopped following its token, which pauses it"),
  sponsored: z.boolean(),
  gasless: z.boolean().describe("True if it is free, and it or its token is sponsored"),
  claimed: field.amount,
  claimCount: z.int(),
});

export const claimRequest = z
  .object({ quantity: field.positiveAmount.optional().describe("All that the wallet may claim if left out") })
  .default({});

const standing = z.object({
  claimed: field.amount,
  claimable: field.amount,
  voucher: signedVoucher
    .nullable()
    .describe("Issued and not yet redeemed. A claim returns it, renewed if need be"),
  refusal: z.object({ code: z.string(), message: z.string() }).nullable(),
});

export type CampaignRequest = z.output<typeof campaignRequest>;
export type CampaignChange = z.output<typeof campaignChange>;
export type HoldersRule = z.output<typeof holdersRule>;
export type ListRow = z.output<typeof listRow>;
export type Gate = z.output<typeof gate>;
export type CampaignRule = z.output<typeof campaignRule>;
export type Campaign = z.output<typeof campaign>;
export type Standing = z.output<typeof standing>;

const params = field.byId;

export const campaignEndpoints = {
  "POST /api/v1/campaigns": {
    summary: "Create a campaign",
    access: "operator",
    body: campaignRequest,
    maxBytes: limits.listBytes,
    creates: true,
    status: 201,
    reply: campaign,
  },
  "GET /api/v1/campaigns": {
    summary: "List campaigns, newest first",
    access: "operator",
    query: field.paging,
    reply: field.pageOf(campaign),
  },
  "GET /api/v1/campaigns/:id": { summary: "Read a campaign", access: "anyone", params, reply: campaign },
  "PATCH /api/v1/campaigns/:id": {
    summary: "Pause or resume a campaign, or start or stop sponsoring it",
    access: "operator",
    params,
    body: campaignChange,
    reply: campaign,
  },
  "GET /api/v1/campaigns/:id/claim": {
    summary: "Tell the signed-in wallet what it may claim, or why it may not",
    access: "wallet",
    params,
    reply: standing,
  },
  "POST /api/v1/campaigns/:id/claim": {
    summary: "Get the signed-in wallet's voucher",
    access: "wallet",
    params,
    body: claimRequest,
    creates: true,
    status: 201,
    reply: signedVoucher,
  },
} satisfies Endpoints;
