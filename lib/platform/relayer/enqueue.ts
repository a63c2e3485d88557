import { and, eq, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Address } from "viem";
import type { RelayStatus } from "../../protocol/api/relays.ts";
import { anyOf, insertMany } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { relays } from "./schema.ts";
import type { Screened } from "./screen.ts";
import { settleBySpends } from "./settle.ts";

export type NewRelay = Screened & {
  day: number | null;
  groupId: string | null;
  sender?: Address;
  value?: bigint;
  reservoir?: number;
};

/** A relay that failed before any gas was paid for it may be submitted again. */
const failedUnpaid = and(eq(relays.status, "failed"), eq(relays.gasCharged, 0));

/** The ids among these that are stored, and that submitting again would not change. */
export async function takenIds(tx: Database, ids: string[]): Promise<Set<string>> {
  const rows = await tx
    .select({ id: relays.id, status: relays.status, gasCharged: relays.gasCharged })
    .from(relays)
    .where(anyOf(relays.id, ids));
  return new Set(
    rows.filter(({ status, gasCharged }) => status !== "failed" || gasCharged !== 0).map(({ id }) => id),
  );
}

/** Adds relays whose ids are not taken to the back of the queue. Wake the relayer once the transaction has ended. */
export async function enqueueRelays(tx: Database, fresh: NewRelay[]): Promise<void> {
  if (fresh.length === 0) return;
  const theirs = anyOf(
    relays.id,
    fresh.map(({ id }) => id),
  );
  // One that is submitted again stays in its group, which would otherwise wait for it for ever.
  const replaced = await tx
    .delete(relays)
    .where(and(theirs, failedUnpaid))
    .returning({ id: relays.id, groupId: relays.groupId });
  const groups = new Map(replaced.map(({ id, groupId }) => [id, groupId]));
  await insertMany(
    tx,
    relays,
    fresh.map((relay) => ({
      ...relay,
      groupId: groups.get(relay.id) ?? relay.groupId,
      status: "queued" as const,
    })),
    // One that was failed a moment ago may since have landed, or been retried.
    sql`on conflict do nothing`,
  );
  await settleBySpends(tx, theirs);
}

/** Puts relays back in the queue, each in its old place. */
export async function requeue(
  tx: Database,
  which: SQL | undefined,
  change: PgUpdateSetSource<typeof relays> = {},
): Promise<void> {
  const unsent = { transactionId: null, batchIndex: null, gasCharged: null, refusedAt: null, reason: null };
  await tx
    .update(relays)
    .set({ ...unsent, status: "queued", reorged: false, costCharged: 0n, retries: 0, ...change })
    .where(which);
}

export async function statusesOf(tx: Database, ids: string[]): Promise<Map<string, RelayStatus>> {
  const rows = await tx
    .select({ id: relays.id, status: relays.status })
    .from(relays)
    .where(anyOf(relays.id, ids));
  return new Map(rows.map(({ id, status }) => [id, status]));
}
