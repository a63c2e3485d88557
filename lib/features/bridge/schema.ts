import { sql } from "drizzle-orm";
import { bigserial, boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Address, Hex } from "viem";
import type { Currency } from "../../platform/chain/read-unit.ts";
import { address, amount, createdAt, hex, wholeNumber } from "../../platform/db/columns.ts";
import type { MessageStatus } from "../../protocol/api/bridge.ts";

/** `dailyCost` is a day's budget in whole coins of that chain. */
export type Side = { chainId: number; gateway: Address; dailyCost?: string | null };
/** An asset on each side. The zero address stands for the chain's own coin, as it does in the gateway. */
export type Pair = { units: [Currency, Currency]; minimum: string };
export type Refunding = {
  revertAddress: Address;
  callOnRevert: boolean;
  abortAddress: Address;
  revertMessage: Hex;
  onRevertGasLimit: string;
};

/** One row at most. */
export const bridges = pgTable("bridges", {
  id: integer().primaryKey().default(1),
  sides: jsonb().$type<[Side, Side]>().notNull(),
  assets: jsonb().$type<Pair[]>().notNull(),
  deliveryGas: integer().notNull(),
  dailyGas: wholeNumber().notNull(),
});

/**
 * Each deposit or call that was sent to the bridge, with the worker's notes. What became of it is in `bridge_outcomes`.
 */
export const bridgeMessages = pgTable(
  "bridge_messages",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    /** A hash of the chain, the gateway, the transaction and its place in that, so the same in any block. */
    id: hex().notNull().unique(),
    chainId: wholeNumber().notNull(),
    /** Null once a reorg has taken it back. Nothing more is sent for it unless it returns. */
    block: wholeNumber(),
    sentIn: hex().notNull(),
    sender: address().notNull(),
    receiver: address().notNull(),
    asset: address().notNull(),
    symbol: text().notNull(),
    decimals: integer().notNull(),
    amount: amount().notNull(),
    /** Null for a plain deposit. */
    payload: hex(),
    refunding: jsonb().$type<Refunding>().notNull(),

    toChainId: wholeNumber().notNull(),
    toAsset: address().notNull(),
    toAmount: amount().notNull(),
    /** If set, the message is failed for this reason without being delivered, and then refunded. */
    rejection: text(),

    status: text().$type<MessageStatus>().notNull(),
    note: text(),
    /** When the worker is to look at it. Null while it is held, and once it has ended. */
    dueAt: wholeNumber(),
    /** Counts the changes that the worker must not write over. */
    version: integer().notNull().default(0),
    relayId: text(),
    tries: integer().notNull().default(0),
    /** An operator's retry sets these two: it may pass the day's budget, and its refund skips `onRevert`. */
    waived: boolean().notNull().default(false),
    withoutCall: boolean().notNull().default(false),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.dueAt).where(sql`due_at is not null`),
    index().on(table.status, table.position),
    index().on(table.sender, table.position),
    index().on(table.sentIn),
    index().on(table.chainId, table.block),
  ],
);

/** What the gateways logged for each id: one row from the destination, and after a failure one from the source. */
export const bridgeOutcomes = pgTable(
  "bridge_outcomes",
  {
    id: hex().notNull(),
    chainId: wholeNumber().notNull(),
    result: text().$type<"delivered" | "failed" | "refunded" | "aborted">().notNull(),
    revertData: hex(),
    paidTo: address(),
    block: wholeNumber().notNull(),
    transactionHash: hex().notNull(),
  },
  (table) => [primaryKey({ columns: [table.id, table.chainId] }), index().on(table.chainId, table.block)],
);

export type BridgeRow = typeof bridges.$inferSelect;
export type MessageRow = typeof bridgeMessages.$inferSelect;
export type OutcomeRow = typeof bridgeOutcomes.$inferSelect;

/** An update that makes the worker read a message again at once. */
export const WAKE = { dueAt: 0, version: sql`${bridgeMessages.version} + 1` };
