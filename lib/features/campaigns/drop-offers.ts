import { and, desc, eq, inArray, sql } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import type { Campaign } from "../../protocol/api/campaigns.ts";
import type { Drop } from "../../protocol/api/drops.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { RULE_KINDS } from "../../protocol/campaigns/rules.ts";
import { describeDrop } from "../drops/describe-drop.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { getCampaign } from "./load-campaign.ts";
import { ruleFor } from "./rules/index.ts";
import { campaigns } from "./schema.ts";

const MAX_OFFERS = 20;

/** A drop, with the open campaigns that its mint page offers. */
export async function describeDropWithOffers(platform: Platform, key: TokenKey): Promise<Drop> {
  const drop = await describeDrop(platform, key);
  return { ...drop, offers: await listOffers(platform, drop) };
}

async function listOffers(platform: Platform, { chainId, address }: Token): Promise<Campaign[]> {
  const offeredKinds = RULE_KINDS.filter((kind) => ruleFor(kind).offeredOnMintPage);
  const isOffered = inArray(sql`${campaigns.rule}->>'kind'`, offeredKinds);
  const rows = await platform.db
    .select({ id: campaigns.id })
    .from(campaigns)
    .where(and(eq(campaigns.chainId, chainId), eq(campaigns.contract, address), isOffered))
    .orderBy(desc(campaigns.createdAt))
    .limit(MAX_OFFERS);
  const found = await Promise.all(rows.map(({ id }) => getCampaign(platform, id)));
  return found.filter(({ status }) => status === "open");
}
