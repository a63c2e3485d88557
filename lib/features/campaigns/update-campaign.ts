import { eq } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import type { Campaign, CampaignChange } from "../../protocol/api/campaigns.ts";
import { AppError } from "../../protocol/errors.ts";
import { ensureLimits } from "../sponsorships/sponsorship.ts";
import { getCampaign, loadCampaign } from "./load-campaign.ts";
import { campaigns } from "./schema.ts";

/** Pausing stops new vouchers. Vouchers that were already issued stay valid until they expire, within the hour. */
export async function updateCampaign(
  platform: Platform,
  id: string,
  change: CampaignChange,
): Promise<Campaign> {
  const { token, pricePerToken } = await loadCampaign(platform.db, id);
  if (change.sponsored) assertSponsorable(pricePerToken);
  await platform.commit(async (tx) => {
    if (change.sponsored) await ensureLimits(platform, tx, token);
    await tx.update(campaigns).set(change).where(eq(campaigns.id, id));
  });
  return getCampaign(platform, id);
}

export function assertSponsorable(pricePerToken: bigint): void {
  if (pricePerToken === 0n) return;
  throw new AppError(
    "voucher_has_price",
    "Only a free campaign can be sponsored: a wallet that pays a price sends its own transaction.",
  );
}
