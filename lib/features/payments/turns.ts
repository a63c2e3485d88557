import { and, eq, lte, sql } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import { coalesce } from "../../platform/jobs/coalesce.ts";
import type { Platform } from "../../platform/platform.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { type PaymentRow, payments } from "./schema.ts";

// Copies of a payment take turns, so that one request at a time may deliver for it, on any instance.

/** Takes the turn if it is free and nothing was delivered since `seen` was read. Gives the row as it then stands. */
export async function takeTurn(
  { db }: Platform,
  seen: PaymentRow,
  wanted: Pick<PaymentRow, "turn" | "turnEndsAt">,
): Promise<PaymentRow> {
  const mine = eq(payments.id, seen.id);
  const isFree = and(lte(payments.turnEndsAt, nowSeconds()), eq(payments.deliveries, seen.deliveries));
  await db.update(payments).set(wanted).where(and(mine, isFree));
  return (await db.select().from(payments).where(mine))[0] as PaymentRow;
}

/** False if the turn has lapsed and another request has taken it. */
export async function extendTurn({ db }: Platform, turn: string, seconds: number): Promise<boolean> {
  const kept = await db
    .update(payments)
    .set({ turnEndsAt: nowSeconds() + seconds })
    .where(eq(payments.turn, turn))
    .returning({ id: payments.id });
  return kept.length > 0;
}

export const finishTurn = coalesce(
  async ({ db }, finished: { turn: string; delivered: boolean }[]): Promise<undefined[]> => {
    for (const delivered of new Set(finished.map((item) => item.delivered))) {
      const turns = finished.filter((item) => item.delivered === delivered).map(({ turn }) => turn);
      const delivery = {
        deliveries: sql`${payments.deliveries} + 1`,
        firstDeliveredAt: sql`coalesce(${payments.firstDeliveredAt}, ${nowSeconds()})`,
      };
      await db
        .update(payments)
        .set({ turn: null, turnEndsAt: 0, ...(delivered && delivery) })
        .where(anyOf(payments.turn, turns));
    }
    return [];
  },
);
