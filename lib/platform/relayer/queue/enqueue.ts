import { and, eq, not, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Address } from "viem";
import type { RelayStatus } from "../../../protocol/api/relays.ts";
import { anyOf, insertMany } from "../../db/bulk.ts";
import type { Database } from "../../db/database.ts";
import { relays } from "../schema.ts";
import { settleBySpends } from "../settle/finish-relays.ts";
import type { PreparedRelay } from "./preflight.ts";

export type NewRelay = PreparedRelay & {
  day: number | null;
  groupId: string | null;
  /** True if someone else has landed it already. It is then stored as charged nothing. */
  isLanded?: boolean;
  sender?: Address;
  value?: bigint;
  reservoir?: number;
};

/** True of a relay that has ended without costing any gas. */
export const hasCostNothing = sql`(${relays.gasCharged} is not distinct from 0)`;

/** A relay that failed before any gas was paid for it may be submitted again. */
export const mayBeResubmitted = sql`(${eq(relays.status, "failed")} and ${hasCostNothing})`;

/** The ids among these that are stored, and that submitting again would not change. */
export async function takenIds(tx: Database, ids: string[]): Promise<Set<string>> {
  const rows = await tx
    .select({ id: relays.id })
    .from(relays)
    .where(and(anyOf(relays.id, ids), not(mayBeResubmitted)));
  return new Set(rows.map(({ id }) => id));
}

/** Adds relays whose ids are not taken to the back of the queue. Wake the relayer once the transaction has ended. */
export async function enqueueRelays(tx: Database, fresh: NewRelay[]): Promise<void> {
  if (fresh.length === 0) return;
  const theirs = anyOf(
    relays.id,
    fresh.map(({ id }) => id),
  );
  // A relay that is submitted again stays in its airdrop's group, which would otherwise wait for it for ever.
  const replaced = await tx
    .delete(relays)
    .where(and(theirs, mayBeResubmitted))
    .returning({ id: relays.id, groupId: relays.groupId });
  const groups = new Map(replaced.map(({ id, groupId }) => [id, groupId]));
  await insertMany(
    tx,
    relays,
    fresh.map(({ isLanded, ...relay }) => ({
      ...relay,
      gasCharged: isLanded ? 0 : null,
      groupId: groups.get(relay.id) ?? relay.groupId,
      status: "queued" as const,
    })),
    // A relay that had failed a moment ago may since have landed, or been retried.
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
