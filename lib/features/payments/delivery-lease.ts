import { and, eq, lte, sql } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import { coalesce } from "../../platform/jobs/coalesce.ts";
import type { Platform } from "../../platform/platform.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { type PaymentRow, payments } from "./schema.ts";

// Several requests can carry the same payment. Only the one that holds its delivery lease may deliver the content, on
// any instance. The API calls a lease's id `turn`.

export type DeliveryLease = Pick<PaymentRow, "leaseId" | "leaseEndsAt">;

/** Takes the lease if it is free and nothing was delivered since `seen` was read. Returns the row as it then stands. */
export async function takeLease(
  { db }: Platform,
  seen: PaymentRow,
  wanted: DeliveryLease,
): Promise<PaymentRow> {
  const mine = eq(payments.id, seen.id);
  const isFree = and(lte(payments.leaseEndsAt, nowSeconds()), eq(payments.deliveries, seen.deliveries));
  await db.update(payments).set(wanted).where(and(mine, isFree));
  return (await db.select().from(payments).where(mine))[0] as PaymentRow;
}

/** Returns false if the lease has lapsed and another request has taken it. */
export async function extendLease({ db }: Platform, leaseId: string, seconds: number): Promise<boolean> {
  const kept = await db
    .update(payments)
    .set({ leaseEndsAt: nowSeconds() + seconds })
    .where(eq(payments.leaseId, leaseId))
    .returning({ id: payments.id });
  return kept.length > 0;
}

export const releaseLease = coalesce(
  async ({ db }, finished: { turn: string; delivered: boolean }[]): Promise<undefined[]> => {
    for (const delivered of new Set(finished.map((item) => item.delivered))) {
      const ids = finished.filter((item) => item.delivered === delivered).map(({ turn }) => turn);
      const delivery = {
        deliveries: sql`${payments.deliveries} + 1`,
        firstDeliveredAt: sql`coalesce(${payments.firstDeliveredAt}, ${nowSeconds()})`,
      };
      await db
        .update(payments)
        .set({ leaseId: null, leaseEndsAt: 0, ...(delivered && delivery) })
        .where(anyOf(payments.leaseId, ids));
    }
    return [];
  },
);
