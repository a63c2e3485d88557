import { sql } from "drizzle-orm";
import { bigserial, boolean, index, integer, pgTable, primaryKey, uniqueIndex } from "drizzle-orm/pg-core";
import { address, amount, hex, wholeNumber } from "../../platform/db/columns.ts";

export const vrfCoordinators = pgTable("vrf_coordinators", {
  chainId: wholeNumber().primaryKey(),
  address: address().notNull(),
  keyHash: hex().notNull(),
});

/**
 * A row for each wallet that is known to have owned a subscription. Rows are only added, so the order in which logs
 * are read makes no difference. The chain says who owns it now.
 */
export const vrfSubscriptions = pgTable(
  "vrf_subscriptions",
  {
    chainId: wholeNumber().notNull(),
    coordinator: address().notNull(),
    id: amount().notNull(),
    owner: address("creator").notNull(),
    block: wholeNumber().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.chainId, table.coordinator, table.id, table.owner] }),
    index().on(table.owner),
  ],
);

export const vrfRequests = pgTable(
  "vrf_requests",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    chainId: wholeNumber().notNull(),
    coordinator: address().notNull(),
    id: amount().notNull(),
    subscriptionId: amount().notNull(),
    consumer: address().notNull(),
    keyHash: hex().notNull(),
    preSeed: amount().notNull(),
    confirmations: integer().notNull(),
    callbackGas: wholeNumber().notNull(),
    wordCount: wholeNumber().notNull(),
    paysInLink: boolean().notNull().default(false),
    /** The time of its block, in seconds. Logs do not carry it, so it is filled in when a deadline is first needed. */
    requestedAt: wholeNumber(),
    /** How often this server has queued an answer to it. */
    tries: wholeNumber().notNull().default(0),
    block: wholeNumber().notNull(),
    blockHash: hex().notNull(),
    requestedIn: hex().notNull(),

    output: amount(),
    delivered: boolean(),
    answerBlock: wholeNumber(),
    answeredIn: hex(),
  },
  (table) => [
    uniqueIndex().on(table.id, table.chainId, table.coordinator),
    index().on(table.subscriptionId, table.block, table.position),
    index().on(table.keyHash).where(sql`output is null`),
  ],
);

/** Answers whose requests are in older blocks that the indexer has yet to read. */
export const vrfEarlyAnswers = pgTable(
  "vrf_early_answers",
  {
    chainId: wholeNumber().notNull(),
    coordinator: address().notNull(),
    id: amount().notNull(),
    output: amount().notNull(),
    delivered: boolean().notNull(),
    answerBlock: wholeNumber().notNull(),
    answeredIn: hex().notNull(),
  },
  (table) => [primaryKey({ columns: [table.id, table.chainId, table.coordinator] })],
);

export type RequestRow = typeof vrfRequests.$inferSelect;
