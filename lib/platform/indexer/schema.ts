import { pgTable, primaryKey } from "drizzle-orm/pg-core";
import { address, hex, whole } from "../db/columns.ts";

/** Recent blocks at which the indexer paused. The newest is the chain's cursor; the rest locate a fork. */
export const indexedBlocks = pgTable(
  "indexed_blocks",
  {
    chainId: whole().notNull(),
    number: whole().notNull(),
    hash: hex().notNull(),
    time: whole().notNull(),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.number] })],
);

export const indexedContracts = pgTable(
  "indexed_contracts",
  {
    chainId: whole().notNull(),
    address: address().notNull(),
    firstBlock: whole().notNull(),
    /** The next block of its history to read. Null once it has caught up and moves with the cursor. */
    backfillFrom: whole(),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.address] })],
);
