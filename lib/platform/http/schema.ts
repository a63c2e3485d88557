import { index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { createdAt } from "../db/columns.ts";

export const idempotencyKeys = pgTable(
  "idempotency_keys",
  {
    caller: text().notNull(),
    key: text().notNull(),
    requestHash: text().notNull(),
    reply: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.caller, table.key] }),
    index().on(table.key),
    index().on(table.createdAt),
  ],
);

/** How many requests each caller has made in a minute, on all instances. */
export const requestCounts = pgTable(
  "request_counts",
  { minute: integer().notNull(), caller: text().notNull(), count: integer().notNull() },
  (table) => [primaryKey({ columns: [table.minute, table.caller] })],
);
