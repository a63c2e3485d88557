import { sql } from "drizzle-orm";
import type { Database } from "./database.ts";

/** Transactions that name the same thing take turns, on every instance. For what has no row to lock. */
export async function takeLock(tx: Database, name: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}
