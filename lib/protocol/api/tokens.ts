import { z } from "zod";
import { TRANSFER_KINDS } from "../signatures/authorizations.ts";
import { STANDARDS } from "../vouchers/voucher-formats.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

export const tokenImport = z.strictObject({
  chainId: field.chainId.optional(),
  address: field.address,
  fromBlock: z
    .int()
    .nonnegative()
    .optional()
    .describe("The block that deployed it; searched for if left out"),
  holders: z
    .boolean()
    .optional()
    .describe("False to keep no list of an ERC-20's holders, so that its history need not be read"),
});

export const token = field.unit.extend({
  chainId: field.chainId,
  name: z.string(),
  standard: z.enum(STANDARDS),
});

const history = z.object({
  firstBlock: z
    .int()
    .nullable()
    .describe("Its logs are read from this block on. Null for a moment, if that is now"),
  blocks: z.int().describe("How many blocks that is, up to the newest"),
  blocksLeft: z.int().describe("How many of them are still to be read"),
  problem: z.string().nullable().describe("Why it is set aside, in the node's own words"),
  stopped: z.boolean().describe("True if an operator has stopped following it"),
});

const holdersStatus = z
  .enum(["complete", "reading", "partial", "none"])
  .describe("Its holders and their count are true only if this is complete. With none, they are not kept");

const importedToken = token.extend({ history, holdersStatus });

const listedToken = token.extend({ holderCount: z.int(), holdersStatus, isWrapper: z.boolean() });

const signer = z.object({
  address: field.address,
  isServer: z.boolean(),
  budget: field.amount,
  expiresAt: field.time,
  active: z.boolean(),
});

const tokenDetail = token.extend({
  totalSupply: field.amount,
  cap: field.amount.nullable(),
  owner: field.address.nullable(),
  primarySaleRecipient: field.address.nullable(),
  signers: z.array(signer).nullable().describe("Null if the token has no delegated signers"),
  ticker: z.string().nullable().describe("The totem whose ERC-20 relay this is. Its creator is the owner"),
  authorizes: z.boolean().describe("True if its holders can send and burn by signing"),
  transferKind: z
    .enum(TRANSFER_KINDS)
    .nullable()
    .describe("The kind of relay with which its holders send by signing, or null if it has none"),
  sponsorable: z
    .boolean()
    .describe("True if it takes signed transfers or vouchers, which the relayer can pay for"),
  wraps: field.unit
    .extend({ surplus: field.amount })
    .nullable()
    .describe("Its underlying, if it is a wrapper"),
  holderCount: z.int(),
  holdersStatus,
  history,
  listed: z.boolean().describe("True if an operator added it, so that everyone sees it"),
  indexing: z.boolean().describe("True while its history is still being read"),
});

const holder = z.object({ address: field.address, balance: field.amount });

const holderPage = z.object({ items: z.array(holder), total: z.int(), holdersStatus });

const tokenQuery = field.paging.extend({
  kind: z
    .enum(["tokens", "drops", "all"])
    .default("tokens")
    .describe("ERC-20s, NFT drops and editions, or both"),
  stopped: field.flag.describe("True lists those that are no longer followed, in place of the others"),
});

export type TokenQuery = z.output<typeof tokenQuery>;
export type TokenImport = z.output<typeof tokenImport>;
export type Token = z.output<typeof token>;
export type TokenHistory = z.output<typeof history>;
export type HoldersStatus = z.output<typeof holdersStatus>;
export type ImportedToken = z.output<typeof importedToken>;
export type HolderPage = z.output<typeof holderPage>;
export type ListedToken = z.output<typeof listedToken>;
export type TokenDetail = z.output<typeof tokenDetail>;
export type Signer = z.output<typeof signer>;
export type Holder = z.output<typeof holder>;

const params = z.object({ address: field.address });

export const tokenEndpoints = {
  "POST /api/v1/tokens": {
    summary: "Follow a token or a drop. An operator may add any; another wallet, one that it owns",
    access: "user",
    body: tokenImport,
    creates: true,
    status: 201,
    reply: importedToken,
  },
  "GET /api/v1/tokens": {
    summary: "List the operators' tokens and the caller's own, newest first",
    access: "anyone",
    query: tokenQuery,
    reply: field.pageOf(listedToken),
  },
  "GET /api/v1/tokens/:address": {
    summary: "Read a token's supply, owner and signers from the chain",
    access: "anyone",
    params,
    query: field.onChain,
    reply: tokenDetail,
  },
  "DELETE /api/v1/tokens/:address": {
    summary: "Stop following a token or a drop. Its ledger stays, and importing it follows it again",
    access: "operator",
    audited: true,
    params,
    query: field.onChain,
    status: 204,
    reply: z.void(),
  },
  "GET /api/v1/tokens/:address/holders": {
    summary: "List a token's holders, largest first",
    access: "anyone",
    params,
    query: field.onChain.extend(field.paging.shape),
    reply: holderPage,
  },
} satisfies Endpoints;
