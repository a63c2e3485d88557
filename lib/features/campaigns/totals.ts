import { and, count, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { vouchers } from "../vouchers/schema.ts";
import { campaignTotals } from "./schema.ts";

/** Adds the redeemed vouchers that match `which` to their campaigns' totals. */
export function addToCampaignTotals(tx: Database, which: SQL | undefined): Promise<void> {
  return changeTotals(tx, which, 1);
}

/** Subtracts the redeemed vouchers that match `which` from their campaigns' totals. */
export function subtractFromCampaignTotals(tx: Database, which: SQL | undefined): Promise<void> {
  return changeTotals(tx, which, -1);
}

async function changeTotals(tx: Database, which: SQL | undefined, sign: 1 | -1): Promise<void> {
  const changes = await tx
    .select({
      campaignId: sql<string>`${vouchers.campaignId}`,
      claims: count(),
      claimed: sql`sum(${vouchers.quantity})`.mapWith(BigInt),
    })
    .from(vouchers)
    .where(and(which, isNotNull(vouchers.campaignId), eq(vouchers.outcome, "redeemed")))
    .groupBy(vouchers.campaignId);
  for (const { campaignId, claims, claimed } of changes) {
    await tx
      .insert(campaignTotals)
      .values({ campaignId, claims: claims * sign, claimed: claimed * BigInt(sign) })
      .onConflictDoUpdate({
        target: campaignTotals.campaignId,
        set: {
          claims: sql`${campaignTotals.claims} + excluded.claims`,
          claimed: sql`${campaignTotals.claimed} + excluded.claimed`,
        },
      });
  }
}
