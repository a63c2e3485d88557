import { z } from "zod";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

const oneForEachSide = <Item extends z.ZodType>(item: Item) => z.tuple([item, item]);

export const bridgeLimits = {
  deliveryGas: z
    .int()
    .min(50_000)
    .max(5_000_000)
    .default(500_000)
    .describe("The most that a receiver's onCall or onRevert gets"),
  dailyGas: z.int().positive().default(200_000_000).describe("For each chain, in a UTC day"),
};

const settings = z.strictObject({
  sides: oneForEachSide(
    z.strictObject({
      chainId: z.int().positive(),
      gateway: field.address,
      fromBlock: z.int().nonnegative().optional(),
      dailyCost: field.positiveAmount
        .nullable()
        .optional()
        .describe(
          "A UTC day's budget in this chain's coin, with L1 fees. It stays if left out, and null lifts it",
        ),
    }),
  ),
  assets: z
    .array(
      z.strictObject({
        addresses: oneForEachSide(field.address).describe(
          "On each side, in order. Zero is the chain's own coin",
        ),
        minimum: field.positiveAmount.describe("A smaller deposit is held, since it is not worth its gas"),
      }),
    )
    .max(50),
  ...bridgeLimits,
});

const holding = field.unit.extend({
  holder: field.address.describe("Where to send it to add liquidity"),
  free: field.amount.describe(
    "What it holds in a confirmed block, less what it may have to refund or is delivering",
  ),
  whitelisted: z.boolean(),
});

const side = z.object({
  chainId: field.chainId,
  gateway: field.address,
  custody: field.address,
  redeemer: field.address.nullable().describe("Redeems vouchers for deposits"),
  paused: z.boolean(),
  dailyCost: field.amount.nullable().describe("In this chain's coin"),
  gasToday: z.int(),
  costToday: field.amount.describe("In this chain's coin, with what is reserved for calls on their way"),
});

const bridge = z.object({
  sides: oneForEachSide(side),
  assets: z.array(z.object({ on: oneForEachSide(holding), minimum: field.amount })),
  ...bridgeLimits,
});

/** How a message's `note` begins while a block is not yet final enough for the bridge to pay for it. */
export const AWAITING_FINALITY_NOTE = "It goes on once block";

/** The gateway's events that each send a message. */
export const SENDING_EVENTS = ["Deposited", "DepositedAndCalled", "Called"] as const;

export const messageStatus = z.enum([
  "confirmed",
  "waiting",
  "delivering",
  "delivered",
  "refunding",
  "refunded",
  "aborted",
  "held",
  "failed",
]);

const message = z.object({
  id: field.bytes32,
  status: messageStatus,
  note: z.string().nullable().describe("Why it waits, or is held"),
  failure: z.string().nullable().describe("Why it was not delivered"),
  chainId: field.chainId,
  toChainId: field.chainId,
  sender: field.address,
  receiver: field.address,
  isCall: z.boolean(),
  asset: field.unit,
  amount: field.amount,
  sentIn: field.bytes32,
  deliveryIn: field.bytes32.nullable().describe("The transaction that delivered it, or closed it as failed"),
  refundIn: field.bytes32.nullable(),
  refundedTo: field.address.nullable(),
  createdAt: field.time,
});

const messageQuery = z.object({
  sender: field.address.optional(),
  transaction: field.bytes32.optional(),
  status: messageStatus.optional(),
  cursor: field.digits.optional(),
  pageSize: field.pageSize,
});

const retry = z
  .strictObject({
    refund: z.boolean().default(false).describe("Give the delivery up"),
    withoutCall: z.boolean().default(false).describe("Pay its refund without calling onRevert"),
    abortTo: field.address.optional().describe("Its sender or an operator, to be paid if its refund fails"),
  })
  .prefault({});

export const withdrawal = z.strictObject({
  chainId: z.int().positive(),
  to: field.address.describe("An operator"),
  amount: field.positiveAmount,
});

export type BridgeSettings = z.output<typeof settings>;
export type Bridge = z.output<typeof bridge>;
export type Holding = z.output<typeof holding>;
export type BridgeMessage = z.output<typeof message>;
export type MessageStatus = z.output<typeof messageStatus>;
export type MessageQuery = z.output<typeof messageQuery>;
export type MessageRetry = z.output<typeof retry>;
export type Withdrawal = z.output<typeof withdrawal>;

const bridgeReply = z.object({
  signer: field.address.describe("The key that needs the TSS role"),
  bridge: bridge.nullable(),
});

export const bridgeEndpoints = {
  "GET /api/v1/bridge": {
    summary: "The bridge's chains, assets and liquidity",
    access: "anyone",
    reply: bridgeReply,
  },
  "PUT /api/v1/bridge": {
    summary: "Set the bridge up, or change its assets and limits",
    access: "operator",
    audited: true,
    body: settings,
    reply: bridgeReply,
  },
  "GET /api/v1/bridge/messages": {
    summary: "Page through the messages that have their confirmations, newest first",
    access: "anyone",
    query: messageQuery,
    reply: field.cursorPageOf(message),
  },
  "POST /api/v1/bridge/messages/:id/retry": {
    summary: "Try a held or waiting message again, whatever the minimum and the gas budget",
    access: "operator",
    audited: true,
    params: z.object({ id: field.bytes32 }),
    body: retry,
    status: 204,
    reply: z.void(),
  },
  "POST /api/v1/bridge/withdrawals": {
    summary: "Send free coins from the bridge's key to an operator. The reply is a relay's id",
    access: "operator",
    audited: true,
    body: withdrawal,
    creates: true,
    status: 202,
    reply: z.object({ id: z.string() }),
  },
} satisfies Endpoints;
