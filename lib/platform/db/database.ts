import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";

/** The database, or a transaction on it. */
export type Database = PgDatabase<PgQueryResultHKT>;

/**
 * Runs a request's writes in one transaction. What `write` returns is the request's reply, which is stored in
 * that same transaction under the request's `Idempotency-Key`.
 *
 * The embedded database has one connection, so `write` uses only `tx` and never waits on a chain.
 */
export type Commit = <Reply>(write: (tx: Database) => Promise<Reply>) => Promise<Reply>;
