import { z } from "zod";
import { limits } from "../limits.ts";
import { relayRequest } from "../relays/relay-kinds.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { longList } from "./core/long-list.ts";

export { type RelayRequest, relayRequest } from "../relays/relay-kinds.ts";

export const relayStatus = z.enum(["queued", "submitted", "confirmed", "failed"]);

const ticket = z.object({ id: z.string(), status: relayStatus });
const refusal = z.object({
  error: z.object({ code: z.string(), message: z.string(), details: z.unknown().optional() }),
});

const relay = ticket.extend({
  transactionHash: field.bytes32.optional(),
  reason: z.string().optional().describe("Why it failed, or why it is waiting"),
});

const relayEntry = relay.extend({
  chainId: field.chainId,
  token: field.unit,
  kind: z.string(),
  wallet: field.address,
  amount: field.amount,
  createdAt: field.time,
});

const authorizationStatus = z.object({
  state: z.enum(["unused", "pending", "landed", "cancelled", "replaced", "expired"]),
  transactionHash: field.bytes32.optional(),
});

const relayQuery = z.object({
  chainId: field.digits.optional(),
  status: relayStatus.optional(),
  airdrop: field.text(100).optional(),
  cursor: field.digits.optional(),
  pageSize: field.pageSize,
});

const relayerState = z.object({
  chainId: field.chainId,
  batcherDeployed: z.boolean(),
  pause: z.string().nullable().describe("Why the queue is not moving"),
  counts: z.record(relayStatus, z.int()),
  senders: z.array(z.object({ address: field.address, balance: field.amount, pending: z.int() })),
  days: z
    .array(z.object({ day: z.iso.date(), gas: z.int(), cost: field.amount }))
    .describe("The last 14, in UTC. The cost includes L1 fees"),
});

export const sponsorshipTerms = z.strictObject({
  chainId: field.chainId.optional(),
  enabled: z.boolean().describe("For every holder. A sponsored campaign's claims are relayed either way"),
  dailyGas: z
    .int()
    .positive()
    .optional()
    .describe("Gas in a UTC day, for open relays, for payments and for each campaign"),
  dailyCost: field.positiveAmount
    .nullable()
    .optional()
    .describe("The same in the chain's coin, with L1 fees. Null lifts this limit"),
  walletRelays: z.int().positive().optional().describe("Relays for one wallet in a UTC day"),
});

const spending = z.object({
  gasToday: z.int(),
  costToday: field.amount.describe("In the chain's coin, with what is reserved for relays on their way"),
});

const sponsorship = z.object({
  enabled: z.boolean(),
  dailyGas: z.int(),
  dailyCost: field.amount.nullable().describe("In the chain's coin"),
  walletRelays: z.int(),
  ...spending.shape,
  budgets: z
    .object({ open: spending, payments: spending, claims: spending })
    .describe(
      "The same by purpose. The limits hold for open relays, for payments and for each campaign apart",
    ),
});

const estimate = z.object({ gas: z.int(), cost: field.amount.describe("In the chain's coin, with L1 fees") });

const relayPrices = z.object({
  chainId: field.chainId,
  gasPrice: field.amount.describe("Of one gas, in the chain's coin"),
  alone: estimate.describe("For a mint to a new wallet, in a transaction of its own"),
  batched: estimate.describe("For each such mint in a full batch"),
});

export type RelayStatus = z.output<typeof relayStatus>;
export type Ticket = z.output<typeof ticket>;
export type Relay = z.output<typeof relay>;
export type AuthorizationStatus = z.output<typeof authorizationStatus>;
export type RelayEntry = z.output<typeof relayEntry>;
export type RelayQuery = z.output<typeof relayQuery>;
export type RelayerState = z.output<typeof relayerState>;
export type RelayPrices = z.output<typeof relayPrices>;
export type SponsorshipTerms = z.output<typeof sponsorshipTerms>;
export type Sponsorship = z.output<typeof sponsorship>;

const params = z.object({ address: field.address });

export const relayEndpoints = {
  "POST /api/v1/relays": {
    summary:
      "Have a signed authorization landed at the operator's expense. The same one again gives the same id",
    access: "anyone",
    operation: "relays:submit",
    body: relayRequest,
    creates: true,
    status: 202,
    reply: ticket,
  },
  "POST /api/v1/relays/batch": {
    summary: "The same for many, each accepted or refused by itself",
    access: "anyone",
    operation: "relays:submit",
    body: z.object({
      relays: longList(z.unknown().describe("As for POST /api/v1/relays"), limits.batchRelays, "relays"),
    }),
    maxBytes: limits.batchBytes,
    creates: true,
    status: 202,
    reply: z.object({ relays: z.array(z.union([ticket, refusal])) }),
  },
  "POST /api/v1/relays/lookup": {
    summary: "Tell what has become of an authorization, without submitting it",
    access: "anyone",
    body: relayRequest,
    reply: authorizationStatus,
  },
  "GET /api/v1/relays/:id": {
    summary: "Read a relay's status",
    access: "anyone",
    params: field.byId,
    reply: relay,
  },
  "GET /api/v1/relays": {
    summary: "Page through relays, newest first",
    access: "operator",
    query: relayQuery,
    reply: field.cursorPageOf(relayEntry),
  },
  "GET /api/v1/relayer": {
    summary: "The relayer's queue, gas wallets and spending on one chain",
    access: "operator",
    query: field.onChain,
    reply: relayerState,
  },
  "GET /api/v1/relayer/prices": {
    summary: "About what a sponsored mint costs on one chain now",
    access: "operator",
    query: field.onChain,
    reply: relayPrices,
  },
  "GET /api/v1/tokens/:address/sponsorship": {
    summary: "Whether the operator pays for a token's relays, and up to what",
    access: "anyone",
    params,
    query: field.onChain,
    reply: sponsorship,
  },
  "PUT /api/v1/tokens/:address/sponsorship": {
    summary: "Start, change or stop paying for a token's relays",
    access: "operator",
    params,
    body: sponsorshipTerms,
    reply: sponsorship,
  },
} satisfies Endpoints;
