import { count, type SQL } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { relays } from "../../platform/relayer/schema.ts";
import type { RelayStatus } from "../../protocol/api/relays.ts";

export async function countRelays(db: Database, which: SQL): Promise<Record<RelayStatus, number>> {
  const rows = await db
    .select({ status: relays.status, count: count() })
    .from(relays)
    .where(which)
    .groupBy(relays.status);
  return {
    queued: 0,
    submitted: 0,
    confirmed: 0,
    failed: 0,
    ...Object.fromEntries(rows.map((row) => [row.status, row.count])),
  };
}
