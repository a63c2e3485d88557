import { randomUUID } from "node:crypto";
import { eq, lt, or, sql } from "drizzle-orm";
import type { Logger } from "pino";
import type { OpenDatabase } from "../db/database.ts";
import { IDLE_MS, startLoop } from "./loop.ts";
import { leases } from "./schema.ts";

/**
 * One instance at a time does the background work. That saves gas and requests, and is not what makes the work
 * safe: each of its writes checks what it read, so two instances that both think they lead do no harm.
 */
export type Leader = {
  isLeading(): boolean;
  /** Status messages by key. The other instances see what the leader writes here within a second or two. */
  notes: Record<string, string | undefined>;
  /** Gives up the lease, so that another instance can take over at once. */
  stop(): Promise<void>;
};

const LEASE_SECONDS = 6;

export async function electLeader({ db, isShared }: OpenDatabase, log: Logger): Promise<Leader> {
  if (!isShared) return { isLeading: () => true, notes: {}, stop: async () => {} };
  const holder = randomUUID();
  let leadsUntil = 0;

  const loop = startLoop("Keeping the lease", log, async () => {
    const askedAt = performance.now();
    const lease = {
      holder,
      endsAt: sql`now() + ${LEASE_SECONDS} * interval '1 second'`,
      notes: leader.notes,
    };
    const isFree = or(eq(leases.holder, holder), lt(leases.endsAt, sql`now()`));
    await db
      .insert(leases)
      .values(lease)
      .onConflictDoUpdate({ target: leases.id, set: lease, setWhere: isFree });
    const [current] = await db.select().from(leases);
    const won = current?.holder === holder;
    if (won && !leader.isLeading()) log.info("This instance now does the background work");
    if (!won) leader.notes = current?.notes ?? {};
    leadsUntil = won ? askedAt + LEASE_SECONDS * 1000 : 0;
    return IDLE_MS;
  });
  const leader: Leader = {
    isLeading: () => performance.now() < leadsUntil,
    notes: {},
    async stop() {
      await loop.stop();
      leadsUntil = 0;
      await db.delete(leases).where(eq(leases.holder, holder));
    },
  };
  await loop.runNow();
  return leader;
}

/** Wraps a loop's step, so that it runs only on the leader. */
export const ifLeading = (leader: Leader, step: () => Promise<number>) => async (): Promise<number> =>
  leader.isLeading() ? step() : IDLE_MS;
