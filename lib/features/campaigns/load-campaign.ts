import { desc, eq } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { clockOf } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Campaign } from "../../protocol/api/campaigns.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { claimPath } from "../../protocol/paths.ts";
import { toIso } from "../../protocol/time.ts";
import { findSponsorship } from "../sponsorships/sponsorship.ts";
import { isToken, tokenColumns } from "../tokens/find-token.ts";
import { tokens } from "../tokens/schema.ts";
import { isStopped } from "../tokens/stop-following.ts";
import { type CampaignRow, campaigns, campaignTotals } from "./schema.ts";

/** A campaign with its token, and the time on that token's chain when it was read. */
export type LoadedCampaign = CampaignRow & { token: Token; now: number; tokenStopped: boolean };

export async function loadCampaign(db: Database, id: string): Promise<LoadedCampaign> {
  const [found] = await db
    .select({
      row: campaigns,
      token: tokenColumns,
      now: clockOf(campaigns.chainId),
      tokenStopped: isStopped(campaigns.chainId, campaigns.contract),
    })
    .from(campaigns)
    .innerJoin(tokens, isToken(campaigns.chainId, campaigns.contract))
    .where(eq(campaigns.id, id));
  if (!found) throw new AppError("not_found", "No campaign has this id. Check that the link is whole.");
  return { ...found.row, token: found.token, now: found.now, tokenStopped: found.tokenStopped };
}

export function statusOf({
  paused,
  tokenStopped,
  startsAt,
  endsAt,
  now,
}: LoadedCampaign): Campaign["status"] {
  if (endsAt !== null && now > endsAt) return "ended";
  if (paused || tokenStopped) return "paused";
  return now < startsAt ? "scheduled" : "open";
}

export async function getCampaign(
  { db, config }: Pick<Platform, "db" | "config">,
  id: string,
): Promise<Campaign> {
  const campaign = await loadCampaign(db, id);
  const { token, name, description, rule, snapshotBlock, quota, endsAt, sponsored } = campaign;
  const currency = {
    address: campaign.currency,
    symbol: campaign.currencySymbol,
    decimals: campaign.currencyDecimals,
  };
  const [totals] = await db.select().from(campaignTotals).where(eq(campaignTotals.campaignId, id));

  return {
    id,
    url: config.url + claimPath(id),
    name,
    description,
    token,
    tokenId: campaign.tokenId?.toString() ?? null,
    rule,
    snapshotBlock,
    quota: quota === null ? null : formatAmount(quota, token),
    budget: formatAmount(campaign.budget, token),
    price: formatAmount(campaign.pricePerToken, currency),
    currency,
    startsAt: toIso(campaign.startsAt),
    endsAt: endsAt === null ? null : toIso(endsAt),
    status: statusOf(campaign),
    tokenStopped: campaign.tokenStopped,
    sponsored,
    gasless:
      campaign.pricePerToken === 0n && (sponsored || Boolean((await findSponsorship(db, token))?.enabled)),
    claimed: formatAmount(totals?.claimed ?? 0n, token),
    claimCount: totals?.claims ?? 0,
  };
}

export async function listCampaigns(platform: Platform, { page, pageSize }: Paging): Promise<Page<Campaign>> {
  const rows = await platform.db
    .select({ id: campaigns.id })
    .from(campaigns)
    .orderBy(desc(campaigns.createdAt), campaigns.id)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  const items = await Promise.all(rows.map(({ id }) => getCampaign(platform, id)));
  return { items, total: await platform.db.$count(campaigns) };
}
