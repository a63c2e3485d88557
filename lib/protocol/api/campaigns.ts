import { z } from "zod";
import { ruleRequest, storedRule } from "../campaigns/rules.ts";
import { limits } from "../limits.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { token } from "./tokens.ts";
import { signedVoucher } from "./vouchers.ts";

export const campaignRequest = z.strictObject({
  name: field.text(80, "a name").min(1, "Enter a name."),
  description: field.text(500).optional(),
  chainId: field.chainId.optional(),
  contract: field.address,
  tokenId: field.tokenId.optional(),
  rule: ruleRequest,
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

export const campaign = z.object({
  id: z.string(),
  url: z.string().describe("The public claim page"),
  name: z.string(),
  description: z.string(),
  token,
  tokenId: field.uint(256).nullable(),
  rule: storedRule,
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

const claimRequest = z
  .strictObject({
    quantity: field.positiveAmount.optional().describe("All that the wallet may claim if left out"),
  })
  .default({});

/** What a wallet has claimed, and what it may still claim or why it may not. */
const eligibility = z.object({
  claimed: field.amount,
  claimable: field.amount,
  voucher: signedVoucher
    .nullable()
    .describe("Issued and not yet redeemed. A claim returns it, renewed if need be"),
  refusal: z.object({ code: z.string(), message: z.string() }).nullable(),
});

export type CampaignRequest = z.output<typeof campaignRequest>;
export type CampaignChange = z.output<typeof campaignChange>;
export type Campaign = z.output<typeof campaign>;
export type Eligibility = z.output<typeof eligibility>;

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
    reply: eligibility,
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
