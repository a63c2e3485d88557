import { and, eq, gte, isNull, ne, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { indexedUntil } from "../../platform/indexer/progress.ts";
import { vouchers } from "../vouchers/schema.ts";
import type { LoadedCampaign } from "./load-campaign.ts";
import { campaignTotals } from "./schema.ts";

/**
 * How much of the budget is reserved. The stored `campaign.reserved` is an upper bound, so the vouchers are added up
 * again only when that bound says that `wanted` does not fit. That sum leaves out the voucher that is being renewed.
 *
 * A voucher's share is released once the indexer has read the chain past its expiry, never by the wall clock.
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
  // Both sums are read in one statement, so that a voucher that is redeemed meanwhile counts once.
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
