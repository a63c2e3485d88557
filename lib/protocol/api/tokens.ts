import { z } from "zod";
import { STANDARDS } from "../voucher-formats.ts";
import type { Endpoints } from "./endpoint.ts";
import * as field from "./fields.ts";

export const tokenImport = z.strictObject({
  chainId: field.chainId.optional(),
  address: field.address,
  fromBlock: z
    .int()
    .nonnegative()
    .optional()
    .describe("The block that deployed it; searched for if left out"),
});

export const token = field.unit.extend({
  chainId: field.chainId,
  name: z.string(),
  standard: z.enum(STANDARDS),
});

const listedToken = token.extend({ holderCount: z.int(), isWrapper: z.boolean() });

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
  wraps: field.unit
    .extend({ surplus: field.amount })
    .nullable()
    .describe("Its underlying, if it is a wrapper"),
  holderCount: z.int(),
  indexing: z.boolean().describe("True while its history is still being read"),
});

const holder = z.object({ address: field.address, balance: field.amount });

const tokenQuery = field.paging.extend({
  kind: z
    .enum(["tokens", "drops", "all"])
    .default("tokens")
    .describe("ERC-20s, NFT drops and editions, or both"),
});

export type TokenQuery = z.output<typeof tokenQuery>;
export type TokenImport = z.output<typeof tokenImport>;
export type Token = z.output<typeof token>;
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
    reply: token,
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
  "GET /api/v1/tokens/:address/holders": {
    summary: "List a token's holders, largest first",
    access: "anyone",
    params,
    query: field.onChain.extend(field.paging.shape),
    reply: field.pageOf(holder),
  },
} satisfies Endpoints;
