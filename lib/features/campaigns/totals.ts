import { and, count, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { vouchers } from "../vouchers/schema.ts";
import { campaignTotals } from "./schema.ts";

/** Adds those of these vouchers that are redeemed to their campaigns' totals, or takes them off. */
export async function tally(tx: Database, which: SQL | undefined, sign: 1 | -1): Promise<void> {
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
