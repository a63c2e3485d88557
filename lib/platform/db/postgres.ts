import { drizzle } from "drizzle-orm/node-postgres";
import { Pool, type PoolClient } from "pg";
import type { PgBoss } from "pg-boss";
import { causesOf } from "../../protocol/causes.ts";
import { StartupError } from "../config/startup-error.ts";
import { type Database, JOB_OPTIONS, type OpenDatabase } from "./database.ts";
import { connectionAdvice } from "./explain-connection.ts";
import { migratePostgres } from "./migrate-postgres.ts";
import { revokeGrants } from "./revoke-grants.ts";

const POOL = { max: 16, connectionTimeoutMillis: 10_000, keepAlive: true };
const NAMING = { casing: "snake_case" } as const;
/** An instance that vanishes within a transaction must not keep its locks from the others. */
const SET_IDLE_TIMEOUT = "set idle_in_transaction_session_timeout = '30s'";

/** Connects, migrates the schema and runs `prepare`. Instances that start together do this one at a time. */
export async function openPostgres(
  connectionString: string,
  migrationsFolder: string,
  prepare: (client: PoolClient) => Promise<void>,
): Promise<OpenDatabase> {
  const pool = new Pool({ connectionString, ...POOL, onConnect: (client) => client.query(SET_IDLE_TIMEOUT) });
  // A lost connection fails the query that needs it, and the pool makes another.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));

  await withStartupLock(pool, async (client) => {
    await migratePostgres(client, migrationsFolder).catch((error: unknown) => {
      throw databaseError("cannot take Countersign's tables", error);
    });
    await prepare(client);
  });

  async function openJobs(): Promise<PgBoss> {
    const { PgBoss } = await import("pg-boss");
    const boss = new PgBoss({
      ...JOB_OPTIONS,
      db: { executeSql: (text, values) => pool.query(text, values) },
    });
    const start = boss.start.bind(boss);
    // pg-boss creates its tables and functions as it starts, so grants on them are revoked afterwards.
    boss.start = async (options) => {
      await start(options);
      await withStartupLock(pool, (client) => revokeGrants(client, []));
      return boss;
    };
    return boss;
  }
  const db: Database = drizzle(pool, NAMING);
  // drizzle's own `transaction` never releases a connection on which `begin` fails.
  db.transaction = async (write) => {
    const taken = await pool.connect();
    return (drizzle(taken, NAMING) as Database).transaction(write).finally(() => taken.release());
  };
  return { db, isShared: true, openJobs, close: () => pool.end() };
}

/** Runs `work` under the startup lock, on its own connection. Closing that frees the lock and rolls back a failure. */
async function withStartupLock(pool: Pool, work: (client: PoolClient) => Promise<void>): Promise<void> {
  // pg reads the certificate files as it connects, and throws at once if it cannot.
  const client = await (async () => pool.connect())().catch((error: unknown) => {
    throw databaseError("cannot be reached", error);
  });
  try {
    await client.query("select pg_advisory_lock(hashtext('countersign: start'))");
    await work(client);
  } finally {
    client.release(true);
  }
}

function databaseError(fault: string, error: unknown): StartupError {
  const { message, code } = causesOf(error).at(-1) ?? {};
  const advice = connectionAdvice(error);
  return new StartupError(
    `DATABASE_URL: The database ${fault} (${message || code}).${advice ? ` ${advice}` : ""}`,
  );
}
