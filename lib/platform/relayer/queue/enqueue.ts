import { and, eq, gt, ne, not, type SQL, sql } from "drizzle-orm";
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
  budget?: string;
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

const failedAtACost = and(eq(relays.status, "failed"), gt(relays.gasCharged, 0));

/** The ids among these that are stored, and that submitting again would not change. */
export async function takenIds(tx: Database, ids: string[]): Promise<Set<string>> {
  const rows = await tx
    .select({ id: relays.id })
    .from(relays)
    .where(and(anyOf(relays.id, ids), not(mayBeResubmitted)));
  return new Set(rows.map(({ id }) => id));
}

/**
 * The ids among these that failed after gas was paid for them. A renewed voucher has the id of the one that expired, so
 * such a relay may have another try, if that passes a simulation and its limits again.
 */
export async function findRetriable(tx: Database, ids: string[]): Promise<Set<string>> {
  const rows = await tx
    .select({ id: relays.id })
    .from(relays)
    .where(and(anyOf(relays.id, ids), failedAtACost));
  return new Set(rows.map(({ id }) => id));
}

/** Gives a relay that is still in the queue a newer signature of the same authorization. */
export async function renewQueued(tx: Database, { id, data }: PreparedRelay): Promise<void> {
  await tx
    .update(relays)
    .set({ data, refusedAt: null, reason: null })
    .where(and(eq(relays.id, id), eq(relays.status, "queued"), ne(relays.data, data)));
}

/** A failed try stays under another id and effect, where its cost still counts and no log can confirm it. */
async function setAsideFailedTries(
  tx: Database,
  which: SQL,
): Promise<{ id: string; groupId: string | null }[]> {
  const theirs = and(which, failedAtACost);
  const tries = await tx
    .select({ id: relays.id, groupId: relays.groupId })
    .from(relays)
    .where(theirs)
    .for("update");
  if (tries.length > 0) {
    const id = sql`${relays.id} || '-' || ${relays.position}`;
    await tx.update(relays).set({ id, effect: "superseded", groupId: null }).where(theirs);
  }
  return tries;
}

/** Adds relays to the back of the queue, in place of any that failed. Wake the relayer once the transaction has ended. */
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
  const groups = new Map(
    [...replaced, ...(await setAsideFailedTries(tx, theirs))].map(({ id, groupId }) => [id, groupId]),
  );
  await insertMany(
    tx,
    relays,
    fresh.map(({ isLanded, ...relay }) => ({
      ...relay,
      target: relay.target ?? null,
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
