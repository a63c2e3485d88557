import { index, pgTable, text } from "drizzle-orm/pg-core";
import { whole } from "../db/columns.ts";

export const loginNonces = pgTable(
  "login_nonces",
  { nonce: text().primaryKey(), expiresAt: whole().notNull() },
  (table) => [index().on(table.expiresAt)],
);

export const loginSessions = pgTable(
  "login_sessions",
  { id: text().primaryKey(), expiresAt: whole().notNull() },
  (table) => [index().on(table.expiresAt)],
);
