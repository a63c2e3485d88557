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
import { address, amount, createdAt, hex, wholeNumber } from "../db/columns.ts";

/** True of a relay that counts for more than it reserved, after a rise in L1 costs or a second try. */
export const hasOverrun = sql`(gas_charged > gas_reserved and day is not null or gas_earlier > 0)`;

/**
 * The queue, and what became of each call. Invariant: a relay is `confirmed` exactly when `relay_spends` has its one-
 * time id with its effect. Only logs put a row there, and never a receipt's status, so it makes no difference who
 * submitted the call.
 */
export const relays = pgTable(
  "relays",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    /** A hash of the chain, the contract, the one-time id and the effect. */
    id: text().notNull().unique(),
    chainId: wholeNumber().notNull(),
    contract: address().notNull(),
    /**
     * Set if the call goes to another contract, which then acts on `contract`, as a payment through Permit2 does. The
     * indexer cannot tell from logs that such a relay has landed.
     */
    target: address(),
    kind: text().notNull(),
    /** The one-time id that the call spends. */
    oneTimeId: text("slot").notNull(),
    /** What the call does with that id, such as whom it pays and how much. */
    effect: text().notNull(),
    data: hex().notNull(),
    /** The wallet that the call is for. */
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

    /** The gas that the call itself gets, without the cost of the transaction around it. */
    gasLimit: integer().notNull(),
    /**
     * Gas for new state that the call takes from EIP-8037's reservoir, outside `gasLimit`. Such a call goes in a batch
     * of its own.
     */
    reservoir: integer().notNull().default(0),
    /**
     * What its budget sets aside until it is charged: a whole transaction to itself, at the prices when it was
     * admitted.
     */
    gasReserved: integer().notNull(),
    costReserved: amount().notNull().default(sql`0`),
    /**
     * Its share of its transaction's gas, plus `gasEarlier`. It is null until that is known, and 0 if it ended without
     * being sent.
     */
    gasCharged: integer(),
    /** Its share of what its transaction cost, in wei. It counts once `gasCharged` is set. */
    costCharged: amount().notNull().default(sql`0`),
    /** How often it went back to the queue for lack of gas, and what those tries were charged. */
    retries: integer().notNull().default(0),
    gasEarlier: integer().notNull().default(0),
    costEarlier: amount().notNull().default(sql`0`),
    /** The UTC day whose sponsorship it counts against, if any. */
    day: integer(),
    /** Which of its contract's budgets for that day pays for it. */
    budget: text().notNull().default("open"),

    status: text().$type<RelayStatus>().notNull(),
    reason: text(),
    /**
     * The block at which it failed, in a simulation or on chain. It is marked as failed once it is proved not to have
     * landed.
     */
    refusedAt: wholeNumber(),
    transactionId: wholeNumber(),
    batchIndex: integer(),
    /** A reorg can change the order of calls, so one that then fails on chain gets another try. */
    reorged: boolean().notNull().default(false),
    confirmedIn: wholeNumber(),
    transactionHash: hex(),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.oneTimeId, table.contract),
    index().on(table.chainId, table.status, table.position),
    index().on(table.status, table.position),
    index().on(table.transactionId),
    index().on(table.contract, table.day, table.wallet).where(sql`day is not null`),
    index("relays_overrun_index").on(table.contract, table.day).where(hasOverrun),
    index().on(table.groupId, table.status).where(sql`group_id is not null`),
    index().on(table.chainId, table.confirmedIn).where(sql`confirmed_in is not null`),
  ],
);

/** The one-time ids that confirmed logs show spent, by anyone. */
export const relaySpends = pgTable(
  "relay_spends",
  {
    chainId: wholeNumber().notNull(),
    contract: address().notNull(),
    oneTimeId: text("slot").notNull(),
    effect: text().notNull(),
    block: wholeNumber().notNull(),
    transactionHash: hex().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.oneTimeId, table.contract, table.chainId] }),
    index().on(table.chainId, table.block),
  ],
);

/**
 * One row for each nonce of each sender, written before anything is sent. Invariant: `hashes` has every version that
 * was ever signed for the nonce, and a new version only drops calls from the end. So whichever version is mined holds
 * every attached relay at its `batchIndex`. The one exception is an empty transaction in place of a single call, which
 * its receipt shows.
 */
export const relayTransactions = pgTable(
  "relay_transactions",
  {
    id: bigserial({ mode: "number" }).primaryKey(),
    chainId: wholeNumber().notNull(),
    sender: address().notNull(),
    nonce: wholeNumber().notNull(),
    /** The newest signed bytes. */
    raw: hex().notNull(),
    /** Newest first. */
    hashes: text().array().$type<Hex[]>().notNull(),
    signedAt: wholeNumber().notNull(),
    /** The head when `raw` was signed, if that is known. */
    signedIn: wholeNumber(),
    /** Its gas limit times its fee cap, its value, and what a rollup charges on top. */
    maxCost: amount().notNull(),
    minedIn: wholeNumber(),
    /** True once its nonce is used in a block that the indexer has read. */
    settled: boolean().notNull().default(false),
    settledAt: wholeNumber(),
    gasUsed: wholeNumber(),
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
  | "oneTimeId"
  | "effect"
  | "data"
  | "wallet"
  | "ordered"
  | "amount"
  | "symbol"
  | "decimals"
> &
  Partial<Pick<RelayRow, "target">>;

export type Spend = Omit<typeof relaySpends.$inferSelect, "chainId"> & {
  /**
   * True for an event that strangers cause in great numbers. On a token that is not ours, it is stored only if we relay
   * that id.
   */
  isCommon?: boolean;
};
