import { and, eq, gte, isNull, ne, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { indexedUntil } from "../../platform/indexer/progress.ts";
import { vouchers } from "../vouchers/schema.ts";
import type { LoadedCampaign } from "./load-campaign.ts";
import { campaignTotals } from "./schema.ts";

/**
 * How much of the budget is spoken for, leaving out the voucher that is being renewed. The running total
 * only grows, so the vouchers are counted afresh only when that total says that `wanted` does not fit.
 *
 * A voucher lets go of its share once the indexer has read the chain past its end, never by the wall clock.
 */
export async function reservedBudget(
  db: Database,
  campaign: LoadedCampaign,
  wanted: bigint,
  renewedId?: string,
): Promise<bigint> {
  if (campaign.reserved + wanted <= campaign.budget) return campaign.reserved;

  const chainTime = (await indexedUntil(db, campaign.token)) ?? 0;
  const canStillMint = and(isNull(vouchers.outcome), gte(vouchers.validUntil, chainTime));
  const claimed = db
    .select({ claimed: campaignTotals.claimed })
    .from(campaignTotals)
    .where(eq(campaignTotals.campaignId, campaign.id));
  // In one statement, so that a voucher which is redeemed meanwhile counts once.
  const [total] = await db
    .select({
      quantity: sql`coalesce(sum(${vouchers.quantity}), 0) + coalesce((${claimed}), 0)`.mapWith(BigInt),
    })
    .from(vouchers)
    .where(
      and(
        eq(vouchers.campaignId, campaign.id),
        canStillMint,
        renewedId ? ne(vouchers.id, renewedId) : undefined,
      ),
    );
  return total?.quantity ?? 0n;
}
