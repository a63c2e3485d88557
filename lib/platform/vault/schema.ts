import { pgTable, text } from "drizzle-orm/pg-core";
import { address, createdAt } from "../db/columns.ts";

/** What one of the server's own keys is for. */
export type KeyRole = "vouchers" | "randomness" | `relayer-${number}`;

export const vaultKeys = pgTable("vault_keys", {
  address: address().primaryKey(),
  role: text().$type<KeyRole>().unique(),
  sealedKey: text().notNull(),
  createdAt: createdAt(),
});
