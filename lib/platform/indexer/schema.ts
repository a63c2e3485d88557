import { bigserial, boolean, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Hex } from "viem";
import { address, hex, wholeNumber } from "../db/columns.ts";

/** Recent confirmed blocks, whose hashes say which fork the stored logs came from. The newest is the chain's cursor. */
export const indexedBlocks = pgTable(
  "indexed_blocks",
  {
    chainId: wholeNumber().notNull(),
    number: wholeNumber().notNull(),
    hash: hex().notNull(),
    time: wholeNumber().notNull(),
    /**
     * A block is stored before its logs are requested. This is set once they have been requested for every contract.
     */
    logsRead: boolean().notNull().default(true),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.number] })],
);

/**
 * Invariant: of a contract's blocks from `firstBlock` up to `nextBlock`, each is either in one gap and has none of its
 * logs stored, or is in no gap and has all of them stored. No log from `nextBlock` on is stored.
 */
export const indexedContracts = pgTable(
  "indexed_contracts",
  {
    chainId: wholeNumber().notNull(),
    address: address().notNull(),
    /** Null if only what happens from now on is wanted, until the indexer sets `nextBlock`. */
    firstBlock: wholeNumber(),
    /** The first block that the head loop has yet to read. Null until the indexer first sees the contract. */
    nextBlock: wholeNumber(),
    stopped: boolean().notNull().default(false),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.address] })],
);

/**
 * - `history`: from before the contract was followed.
 * - `missed`: passed over so that the head could go on.
 * - `recheck`: came back empty while a node that lags could have said so. It is read again once it is settled.
 */
export type GapKind = "history" | "missed" | "recheck";

/** Ranges of blocks that are still to be read for some contracts. */
export const indexedGaps = pgTable(
  "indexed_gaps",
  {
    id: bigserial({ mode: "number" }).primaryKey(),
    chainId: wholeNumber().notNull(),
    /** The addresses are in lower case. */
    addresses: text().array().$type<Hex[]>().notNull(),
    fromBlock: wholeNumber().notNull(),
    toBlock: wholeNumber().notNull(),
    kind: text().$type<GapKind>().notNull(),
    /** The most blocks in one request, once its logs have turned out to be many. */
    pageBlocks: wholeNumber(),
    /** When the gap may next be read, in milliseconds since 1970. Null while its contract is not followed. */
    dueAt: wholeNumber().default(0),
    failures: integer().notNull().default(0),
    /** The last failure, in the node's words. */
    failure: text(),
  },
  (table) => [index().on(table.chainId, table.dueAt)],
);

export type IndexedBlock = typeof indexedBlocks.$inferSelect;
export type Gap = typeof indexedGaps.$inferSelect;
