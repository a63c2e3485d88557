import { and, eq, isNull, lt, sql } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { publish } from "../../platform/webhooks/publish.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { outcome, toEntry } from "./read-payments.ts";
import { payments } from "./schema.ts";

const PER_STEP = 500;

/** A payment that we had no gas for is forgotten if its payer has not come back in a week. */
const isAbandoned = and(
  isNull(payments.settledAt),
  eq(payments.awaitsGas, true),
  lt(payments.createdAt, sql`now() - interval '7 days'`),
);

/** Counts each payment as revenue and tells the webhooks, once its relay is confirmed. Returns how long to rest. */
export async function announceSettled({ db }: Platform): Promise<number> {
  const rows = await db
    .select({ row: payments, ...outcome })
    .from(payments)
    .innerJoin(relays, eq(relays.id, payments.relayId))
    .where(and(isNull(payments.settledAt), eq(relays.status, "confirmed")))
    .limit(PER_STEP);
  if (rows.length === 0) {
    await db.delete(payments).where(isAbandoned);
    return IDLE_MS;
  }
  const entries = rows.map(toEntry);
  await db.transaction(async (tx) => {
    await tx
      .update(payments)
      .set({ settledAt: nowSeconds() })
      .where(
        anyOf(
          payments.id,
          entries.map(({ id }) => id),
        ),
      );
    await publish(
      tx,
      entries.map(({ reason: _, ...data }) => ({ type: "payment.settled", key: data.id, data })),
    );
  });
  return rows.length === PER_STEP ? 0 : IDLE_MS;
}
