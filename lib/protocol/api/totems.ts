import { z } from "zod";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

/** `hook` and `fieldMode` list their values in the order of their enums on chain. */
export const hook = z.enum(["created", "mint", "burn", "transfer", "transferOwnership"]);
export const fieldMode = z.enum(["dynamic", "static", "totem"]);

export const builtInMod = z.enum([
  "proxyMod",
  "freezerMod",
  "miningMod",
  "walletCapMod",
  "voucherMod",
  "wrapperMod",
]);

export const ticker = z
  .string("Enter a ticker.")
  .trim()
  .regex(/^[A-Za-z]{1,10}$/, "Use 1 to 10 letters, A to Z.")
  .toUpperCase();

export const hubAddresses = z.record(
  z.enum(["totems", "market", "totemRelayFactory", ...builtInMod.options]),
  field.address,
);

const hubRequest = z.strictObject({
  chainId: field.chainId.optional(),
  addresses: hubAddresses,
  fromBlock: z
    .int()
    .nonnegative()
    .optional()
    .describe("No later than the market's deployment; searched for if left out"),
});

const hub = z.object({ chainId: field.chainId, addresses: hubAddresses });

const actionField = z.object({
  name: z.string(),
  mode: fieldMode,
  value: z.string().describe("For a static field"),
  description: z.string(),
  min: field.uint(256).describe("0 for none, as with max"),
  max: field.uint(256),
  isTotems: z.boolean(),
});

const requiredAction = z.object({
  signature: z.string(),
  fields: z.array(actionField),
  cost: field.amount,
  reason: z.string(),
});

const mod = z.object({
  chainId: field.chainId,
  address: field.address,
  seller: field.address,
  price: field.amount.describe("In the chain's own coin, as is an action's cost"),
  hooks: z.array(hook),
  name: z.string(),
  summary: z.string(),
  markdown: z.string(),
  image: z.string(),
  website: z.string(),
  websiteTickerPath: z.string(),
  isMinter: z.boolean(),
  needsUnlimited: z.boolean(),
  actions: z.array(requiredAction),
  builtIn: builtInMod.nullable().describe("Set for the mods that came with the hub"),
  publishedAt: field.time,
});

const totem = z.object({
  chainId: field.chainId,
  ticker: z.string(),
  name: z.string(),
  description: z.string(),
  image: z.string(),
  website: z.string(),
  decimals: z.int(),
  creator: field.address,
  supply: field.amount,
  holderCount: z.int(),
  createdAt: field.time,
});

const installedMod = mod.extend({
  runsOn: z.array(hook),
  viaProxy: z.boolean(),
  minter: z.object({ stock: field.amount.nullable().describe("Null if it is unlimited") }).nullable(),
  isSetUp: z.boolean().nullable().describe("Null if the mod does not say"),
});

const totemDetail = totem.extend({
  transfers: z.int(),
  mods: z.array(installedMod),
  relay: field.address.nullable().describe("Its ERC-20 address"),
  relays: z.array(z.object({ address: field.address, standard: z.string(), trusted: z.boolean() })),
});

const activity = z.object({
  id: z.string(),
  kind: z.enum(["allocation", "transfer", "mint", "burn", "ownership"]),
  from: field.address.nullable(),
  to: field.address.nullable(),
  amount: field.amount.nullable(),
  time: field.time,
  transactionHash: field.bytes32,
});

export type Hook = z.output<typeof hook>;
export type Hub = z.output<typeof hub>;
export type HubRequest = z.output<typeof hubRequest>;
export type ActionField = z.output<typeof actionField>;
export type RequiredAction = z.output<typeof requiredAction>;
export type Mod = z.output<typeof mod>;
export type InstalledMod = z.output<typeof installedMod>;
export type Totem = z.output<typeof totem>;
export type TotemDetail = z.output<typeof totemDetail>;
export type Activity = z.output<typeof activity>;

const paged = field.onChain.extend(field.paging.shape);
const searched = paged.extend({ search: field.text(100).optional() });
const params = z.object({ ticker });

export type Search = z.output<typeof searched>;

export const totemEndpoints = {
  "GET /api/v1/totem-hub": {
    summary: "The Totems contracts on a chain, if it has them",
    access: "anyone",
    query: field.onChain,
    reply: z.object({ hub: hub.nullable() }),
  },
  "POST /api/v1/totem-hub": {
    summary: "Name a chain's Totems contracts, once and for good",
    access: "operator",
    body: hubRequest,
    creates: true,
    status: 201,
    reply: hub,
  },
  "GET /api/v1/mods": {
    summary: "Search the market, oldest first",
    access: "anyone",
    query: searched,
    reply: field.pageOf(mod),
  },
  "GET /api/v1/mods/:address": {
    summary: "Read a mod's listing and required actions",
    access: "anyone",
    params: z.object({ address: field.address }),
    query: field.onChain,
    reply: mod,
  },
  "GET /api/v1/totems": {
    summary: "Search totems, newest first",
    access: "anyone",
    query: searched,
    reply: field.pageOf(totem),
  },
  "GET /api/v1/totems/:ticker": {
    summary: "Read a totem, its mods and whether each is set up",
    access: "anyone",
    params,
    query: field.onChain,
    reply: totemDetail,
  },
  "GET /api/v1/totems/:ticker/holders": {
    summary: "List a totem's holders, largest first",
    access: "anyone",
    params,
    query: paged,
    reply: field.pageOf(z.object({ address: field.address, balance: field.amount })),
  },
  "GET /api/v1/totems/:ticker/activity": {
    summary: "Page through a totem's history, newest first",
    access: "anyone",
    params,
    query: field.onChain.extend({ cursor: field.digits.optional(), pageSize: field.pageSize }),
    reply: field.cursorPageOf(activity),
  },
} satisfies Endpoints;
