import { integer, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core";

/** One row, which names the instance that does the background work. */
export const leases = pgTable("leases", {
  id: integer().primaryKey().default(1),
  holder: text().notNull(),
  endsAt: timestamp({ withTimezone: true }).notNull(),
  notes: jsonb().$type<Record<string, string | undefined>>().notNull(),
});
