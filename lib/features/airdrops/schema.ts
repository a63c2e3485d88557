import { boolean, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { address, amount, createdAt, wholeNumber } from "../../platform/db/columns.ts";

/** An airdrop's mints are the relays whose `groupId` is its id. */
export const airdrops = pgTable("airdrops", {
  id: text().primaryKey(),
  name: text().notNull(),
  chainId: wholeNumber().notNull(),
  contract: address().notNull(),
  size: integer().notNull(),
  total: amount().notNull(),
  /** Invariant: the rows before this one have a voucher and a relay, and the others have neither. */
  nextRow: integer().notNull().default(0),
  paused: boolean().notNull().default(false),
  /** Why its next rows cannot be signed or queued. */
  obstacle: text(),
  /** Since when it has had an obstacle, and when it is next tried, in seconds. */
  obstructedAt: wholeNumber(),
  retryAt: wholeNumber().notNull().default(0),
  createdAt: createdAt(),
});

export const airdropRows = pgTable(
  "airdrop_rows",
  {
    airdropId: text().notNull(),
    row: integer().notNull(),
    address: address().notNull(),
    quantity: amount().notNull(),
  },
  (table) => [primaryKey({ columns: [table.airdropId, table.row] })],
);

export type AirdropRow = typeof airdrops.$inferSelect;
