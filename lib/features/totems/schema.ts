import { bigserial, index, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { address, amount, hex, wholeNumber } from "../../platform/db/columns.ts";
import type { Activity } from "../../protocol/api/totems.ts";

/** An index for searching totems and mods. Everything that is shown about them is read from the chain. */
export const totemCatalogue = pgTable(
  "totem_catalogue",
  {
    position: bigserial({ mode: "number" }).notNull(),
    chainId: wholeNumber().notNull(),
    kind: text().$type<"totem" | "mod">().notNull(),
    /** A ticker, or a mod's address. */
    key: text().notNull(),
    block: wholeNumber().notNull(),
    /** The searchable text, in lower case. It is null until it is read from the chain, and again after a change. */
    words: text(),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.kind, table.key] })],
);

export const totemActivity = pgTable(
  "totem_activity",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    chainId: wholeNumber().notNull(),
    ticker: text().notNull(),
    kind: text().$type<Activity["kind"]>().notNull(),
    sender: address(),
    recipient: address(),
    amount: amount(),
    block: wholeNumber().notNull(),
    time: wholeNumber().notNull(),
    transactionHash: hex().notNull(),
  },
  (table) => [
    index().on(table.chainId, table.ticker, table.block, table.position),
    index().on(table.chainId, table.block),
  ],
);
