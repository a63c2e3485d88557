import { and, desc, eq, sql } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import { localPathOf, readJsonAt } from "../../platform/storage/read-files.ts";
import type { Campaign } from "../../protocol/api/campaigns.ts";
import type { Drop } from "../../protocol/api/drops.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { getCampaign } from "../campaigns/load-campaign.ts";
import { campaigns } from "../campaigns/schema.ts";
import type { TokenKey } from "../tokens/find-token.ts";
import { textOf } from "./items.ts";
import { openDrop } from "./open-drop.ts";

const MOST_OFFERS = 20;

export async function describeDrop(platform: Platform, key: TokenKey): Promise<Drop> {
  const { token, read } = await openDrop(platform, key);
  const [owner, uri, [recipient, bps], lazyMinted, claimed, closed] = await Promise.all([
    read.owner(),
    read.contractURI(),
    read.getDefaultRoyaltyInfo(),
    read.nextTokenIdToMint(),
    token.standard === "erc721" ? read.totalMinted().then(Number) : null,
    read.closed(),
  ]);
  const metadata = uri === "" ? {} : await readJsonAt(platform, uri);
  return {
    ...token,
    owner,
    description: textOf(metadata?.description),
    image: await localPathOf(platform.db, metadata?.image),
    metadata: metadata ?? null,
    royalty: { recipient, bps },
    lazyMinted: Number(lazyMinted),
    claimed,
    closed,
    offers: await offersOn(platform, token),
  };
}

/** Campaigns for a list or for anyone stay behind their links, which the operator shares as they choose. */
async function offersOn(platform: Platform, { chainId, address }: Token): Promise<Campaign[]> {
  const forHolders = sql`${campaigns.rule}->>'kind' = 'holders'`;
  const rows = await platform.db
    .select({ id: campaigns.id })
    .from(campaigns)
    .where(and(eq(campaigns.chainId, chainId), eq(campaigns.contract, address), forHolders))
    .orderBy(desc(campaigns.createdAt))
    .limit(MOST_OFFERS);
  const found = await Promise.all(rows.map(({ id }) => getCampaign(platform, id)));
  return found.filter(({ status }) => status === "open");
}
