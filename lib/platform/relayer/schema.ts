import { sql } from "drizzle-orm";
import {
  bigserial,
  boolean,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import type { Hex } from "viem";
import type { RelayStatus } from "../../protocol/api/relays.ts";
import { address, amount, createdAt, hex, whole } from "../db/columns.ts";

/**
 * The queue, and what became of each call.
 *
 * Invariant: a relay is `confirmed` exactly when `relay_spends` has its slot with its effect. Only logs put
 * it there, and never a receipt's status, so it makes no difference who submitted it.
 */
export const relays = pgTable(
  "relays",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    /** A hash of chain, contract, slot and effect. */
    id: text().notNull().unique(),
    chainId: whole().notNull(),
    contract: address().notNull(),
    kind: text().notNull(),
    /** The one-time id that the call spends. */
    slot: text().notNull(),
    /** What it does with it, such as whom it pays and how much. */
    effect: text().notNull(),
    data: hex().notNull(),
    /** Whom it is for. */
    wallet: address().notNull(),
    /** True if it must land after the wallet's earlier ordered relays. */
    ordered: boolean().notNull(),
    amount: amount().notNull(),
    symbol: text().notNull(),
    decimals: integer().notNull(),
    groupId: text(),
    /** Set for a call that must come from this key. It goes in a transaction of its own, with `value`. */
    sender: address(),
    value: amount(),

    gasLimit: integer().notNull(),
    /** The most that it can cost: a whole transaction to itself. */
    gasReserved: integer().notNull(),
    /** Its share of what its transaction used, once that is known. */
    gasCharged: integer(),
    /** The UTC day whose sponsorship it counts against, if any. */
    day: integer(),

    status: text().$type<RelayStatus>().notNull(),
    reason: text(),
    /** Set when it fails at this block, in a simulation or on chain. It ends once it is proved not to have landed. */
    refusedAt: whole(),
    transactionId: whole(),
    batchIndex: integer(),
    /** A reorg can change the order of calls, so one that then fails on chain gets another try. */
    reorged: boolean().notNull().default(false),
    confirmedIn: whole(),
    transactionHash: hex(),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.slot, table.contract),
    index().on(table.chainId, table.status, table.position),
    index().on(table.status, table.position),
    index().on(table.transactionId),
    index().on(table.contract, table.day, table.wallet).where(sql`day is not null`),
    index().on(table.groupId, table.status).where(sql`group_id is not null`),
    index().on(table.chainId, table.confirmedIn).where(sql`confirmed_in is not null`),
  ],
);

/** The one-time ids that confirmed logs show spent, by anyone. */
export const relaySpends = pgTable(
  "relay_spends",
  {
    chainId: whole().notNull(),
    contract: address().notNull(),
    slot: text().notNull(),
    effect: text().notNull(),
    block: whole().notNull(),
    transactionHash: hex().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.slot, table.contract, table.chainId] }),
    index().on(table.chainId, table.block),
  ],
);

/**
 * One row for each nonce of each sender, written before anything is sent.
 *
 * Invariant: all that was ever signed for a nonce carries the same calls, and its hash is in `hashes`.
 */
export const relayTransactions = pgTable(
  "relay_transactions",
  {
    id: bigserial({ mode: "number" }).primaryKey(),
    chainId: whole().notNull(),
    sender: address().notNull(),
    nonce: whole().notNull(),
    /** The newest signed bytes, which pay the highest fees. */
    raw: hex().notNull(),
    /** Newest first. */
    hashes: text().array().$type<Hex[]>().notNull(),
    signedAt: whole().notNull(),
    /** Its gas limit times its fee cap, and its value. */
    maxCost: amount().notNull(),
    minedIn: whole(),
    /** True once its nonce is used in a block that the indexer has read. */
    settled: boolean().notNull().default(false),
    settledAt: whole(),
    gasUsed: whole(),
    cost: amount(),
  },
  (table) => [
    uniqueIndex().on(table.chainId, table.sender, table.nonce),
    index().on(table.chainId).where(sql`not settled`),
    index().on(table.chainId, table.minedIn),
  ],
);

export type RelayRow = typeof relays.$inferSelect;
export type TransactionRow = typeof relayTransactions.$inferSelect;

/** A call that a feature wants landed. */
export type RelayDraft = Pick<
  RelayRow,
  | "chainId"
  | "contract"
  | "kind"
  | "slot"
  | "effect"
  | "data"
  | "wallet"
  | "ordered"
  | "amount"
  | "symbol"
  | "decimals"
>;

export type Spend = Omit<typeof relaySpends.$inferSelect, "chainId"> & {
  /** Set for a kind of spend that strangers make in great numbers. It is stored only if a relay has its slot. */
  onlyIfRelayed?: boolean;
};
