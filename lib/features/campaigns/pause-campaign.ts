import { eq } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import type { Campaign } from "../../protocol/api/campaigns.ts";
import { getCampaign } from "./load-campaign.ts";
import { campaigns } from "./schema.ts";

/** Stops new vouchers. Those already issued stay good until they expire, within the hour. */
export async function pauseCampaign(platform: Platform, id: string, paused: boolean): Promise<Campaign> {
  await platform.db.update(campaigns).set({ paused }).where(eq(campaigns.id, id));
  return getCampaign(platform, id);
}
