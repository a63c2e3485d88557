import { bigserial, index, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import type { Metadata } from "../../protocol/access/policy.ts";
import { address, createdAt } from "../db/columns.ts";

/** What one of the server's own keys is for. */
export type KeyRole = "vouchers" | "randomness" | "bridge" | `${"bridge" | "relayer"}-${number}`;

/**
 * Who owns a key: the server, an API caller, or an embedded wallet's user. A lookup for one kind never finds another.
 */
type KeyKind = "server" | "api" | "user";

export const vaultKeys = pgTable(
  "vault_keys",
  {
    address: address().primaryKey(),
    position: bigserial({ mode: "number" }),
    kind: text().$type<KeyKind>().notNull().default("server"),
    role: text().$type<KeyRole>().unique(),
    metadata: jsonb().$type<Metadata>().notNull().default({}),
    sealedKey: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.kind, table.position)],
);

export type KeyRow = typeof vaultKeys.$inferSelect;
