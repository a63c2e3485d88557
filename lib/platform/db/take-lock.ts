import { sql } from "drizzle-orm";
import type { Database } from "./database.ts";

/** Takes a named lock until the transaction ends, across all instances. It is for things that have no row to lock. */
export async function takeLock(tx: Database, name: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}
