import { z } from "zod";
import { limits } from "../limits.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

const chainInfo = z.object({
  id: field.chainId,
  name: z.string(),
  nativeCurrency: z.object({ name: z.string(), symbol: z.string(), decimals: z.int() }),
  explorerUrl: z.string().optional(),
});

const serverInfo = z.object({
  url: z.string(),
  chains: z.array(chainInfo),
  voucherSigner: field.address.describe("The address to name in a token's setSigner"),
  uploadsAt: z.string().describe("What the URIs of uploads begin with"),
});

const overview = z.object({
  tokens: z.int(),
  campaigns: z.int(),
  vouchers: z.int(),
  redeemed: z.int(),
  yours: z
    .object({ tokens: z.int(), campaigns: z.int(), redeemed: z.int() })
    .describe("The same, for the tokens that the signed-in wallet added"),
  days: z.array(z.object({ day: z.iso.date(), issued: z.int(), redeemed: z.int() })),
});

const problem = z.object({
  chainId: field.chainId.nullable(),
  contract: field.address.nullable(),
  message: z.string().describe("In the node's own words, where a node is the cause"),
});

const rpcCall = z.object({
  jsonrpc: z.literal("2.0").optional(),
  id: z.union([z.string(), z.number(), z.null()]).default(null),
  method: z.string(),
  params: z
    .array(z.unknown())
    .refine((params) => field.isShallow(params, limits.nesting), "Is nested too deeply.")
    .optional(),
});

export const faucetRequest = z.strictObject({ chainId: field.chainId.optional(), address: field.recipient });

export type ChainInfo = z.output<typeof chainInfo>;
export type ServerInfo = z.output<typeof serverInfo>;
export type Overview = z.output<typeof overview>;
export type Problem = z.output<typeof problem>;
export type RpcCall = z.output<typeof rpcCall>;
export type FaucetRequest = z.output<typeof faucetRequest>;

export const serverEndpoints = {
  "GET /api/health": {
    summary: "200 once the database, the chains and any demo data are ready",
    access: "anyone",
    unmetered: true,
    reply: z.object({
      status: z.literal("ok"),
      problems: z.int().optional().describe("How many GET /api/v1/problems lists, if any"),
    }),
  },
  "GET /api/v1/problems": {
    summary: "List whatever the server cannot get past by itself",
    access: "operator",
    operation: "metrics:read",
    reply: z.object({ items: z.array(problem) }),
  },
  "GET /api/metrics": {
    summary: "This instance's metrics, for Prometheus",
    access: "operator",
    operation: "metrics:read",
    reply: "text/plain",
  },
  "GET /api/v1/openapi.json": { summary: "This document", access: "anyone", reply: z.looseObject({}) },
  "GET /api/v1/server": { summary: "The server's chains and signer", access: "anyone", reply: serverInfo },
  "GET /api/v1/overview": {
    summary: "Totals, and vouchers for each of the last 14 days",
    access: "operator",
    query: z.object({
      utcOffset: z.coerce
        .number<number>()
        .int()
        .min(-840)
        .max(840)
        .default(0)
        .describe("In minutes; decides where days begin"),
    }),
    reply: overview,
  },
  "POST /api/v1/login/nonce": {
    summary: "Get a single-use nonce for Sign-In with Ethereum",
    access: "anyone",
    reply: z.object({ nonce: z.string() }),
  },
  "POST /api/rpc/:chainId": {
    summary: "Pass JSON-RPC reads and signed transactions to a chain's node",
    access: "anyone",
    params: z.object({ chainId: field.digits }),
    body: z.union([rpcCall, z.array(rpcCall).min(1).max(50)], "Send a JSON-RPC call, or a list of up to 50."),
    reply: z.unknown(),
  },
  "POST /api/v1/faucet": {
    summary: "Fill an address up to 100 ETH of gas. Sandbox only",
    access: "user",
    body: faucetRequest,
    reply: z.object({ balance: field.amount }),
  },
} satisfies Endpoints;
