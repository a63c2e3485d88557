import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";
import type { PgBoss } from "pg-boss";

/** The database, or a transaction on it. */
export type Database = PgDatabase<PgQueryResultHKT>;

/**
 * Runs a request's writes in one transaction. What `write` returns is the request's reply, which is stored in
 * that same transaction under the request's `Idempotency-Key`.
 *
 * The embedded database has one connection, so `write` uses only `tx` and never waits on a chain.
 */
export type Commit = <Reply>(write: (tx: Database) => Promise<Reply>) => Promise<Reply>;

export type OpenDatabase = {
  db: Database;
  /** True if other instances may use it too. */
  isShared: boolean;
  /** A job queue on this database, not yet started. */
  openJobs(): Promise<PgBoss>;
  close(): Promise<void>;
};

export const JOB_OPTIONS = { schedule: false, superviseIntervalSeconds: 15, monitorIntervalSeconds: 15 };
