import { jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Abi } from "viem";
import { address, createdAt, wholeNumber } from "../../platform/db/columns.ts";

/** An ABI cannot be checked against a contract and could mislead, so an ABI that a wallet saves is shown only to it. */
export const savedContracts = pgTable(
  "saved_contracts",
  {
    /** A wallet's address, or "everyone". */
    shownTo: text().notNull(),
    chainId: wholeNumber().notNull(),
    address: address().notNull(),
    name: text().notNull(),
    abi: jsonb().$type<Abi[number][]>().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.shownTo, table.chainId, table.address] })],
);
