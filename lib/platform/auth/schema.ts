import { bigserial, index, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import type { Metadata, Policy } from "../../protocol/access/policy.ts";
import type { AuditEntry } from "../../protocol/api/keys.ts";
import type { Strategy } from "../../protocol/api/wallets.ts";
import { address, createdAt, wholeNumber } from "../db/columns.ts";

export const loginNonces = pgTable(
  "login_nonces",
  { nonce: text().primaryKey(), expiresAt: wholeNumber().notNull() },
  (table) => [index().on(table.expiresAt)],
);

export const loginSessions = pgTable(
  "login_sessions",
  { id: text().primaryKey(), expiresAt: wholeNumber().notNull() },
  (table) => [index().on(table.expiresAt)],
);

export const accessTokens = pgTable("access_tokens", {
  id: text().primaryKey(),
  publicKey: text().notNull(),
  policies: jsonb().$type<Policy[]>().notNull(),
  metadata: jsonb().$type<Metadata>().notNull(),
  expiresAt: wholeNumber(),
  revokedAt: timestamp({ withTimezone: true }),
  createdAt: createdAt(),
});

export const auditLog = pgTable(
  "audit_log",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    caller: text().$type<AuditEntry["caller"]>().notNull(),
    who: text(),
    request: text().notNull(),
    refusal: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.who, table.position), index().on(table.createdAt)],
);

export const WALLET_SESSION_PREFIX = "cs_wallet_";

/** Logins to embedded wallets. */
export const walletSessions = pgTable(
  "wallet_sessions",
  {
    tokenHash: text().primaryKey(),
    address: address().notNull(),
    strategy: text().$type<Strategy>().notNull(),
    /**
     * A hash of the JWT that opened this session, or empty for an auth endpoint. Exporting a key takes a different
     * JWT.
     */
    credentialHash: text().notNull(),
    expiresAt: wholeNumber().notNull(),
  },
  (table) => [index().on(table.expiresAt)],
);

/** The apps whose pages may call the API. */
export const allowedOrigins = pgTable("allowed_origins", { origin: text().primaryKey() });

export type WalletSession = typeof walletSessions.$inferSelect;
