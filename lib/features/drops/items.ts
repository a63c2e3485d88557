import { desc } from "drizzle-orm";
import type { Address } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { localPathOf, readJsonAt } from "../../platform/storage/read-files.ts";
import type { Page } from "../../protocol/api/core/fields.ts";
import type { Item, ItemQuery } from "../../protocol/api/drops.ts";
import { mediaTypeOf } from "../../protocol/files.ts";
import { editionAbi } from "../../protocol/generated/edition.abi.ts";
import { holdingsOf } from "../tokens/nft-holdings.ts";
import { numberedPage } from "./numbered-page.ts";
import { type OpenDrop, openDrop } from "./open-drop.ts";

/** Metadata can hold anything, and only text is shown. */
export const textOf = (value: unknown): string => (typeof value === "string" ? value.slice(0, 2_000) : "");

export async function listItems(
  platform: Platform,
  query: ItemQuery & { address: Address },
): Promise<Page<Item>> {
  const drop = await openDrop(platform, query);
  const { owner, page, pageSize } = query;
  if (!owner)
    return numberedPage(await drop.read.nextTokenIdToMint(), query, (id) => readItem(platform, drop, id));

  const { db, indexer } = platform;
  await indexer.refresh(drop.chain.id);
  const held = holdingsOf(db, drop.token, owner);
  const rows = await db
    .select()
    .from(held)
    .orderBy(desc(held.tokenId))
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  const items = rows.map(async ({ tokenId, balance }) => ({
    ...(await readItem(platform, drop, tokenId)),
    balance: String(balance),
  }));
  return { items: await Promise.all(items), total: await db.$count(held) };
}

/** Uses the URI that the contract returns now, so that a page never shows what a marketplace could not see. */
async function readItem(
  platform: Platform,
  { token, chain, read }: OpenDrop,
  tokenId: bigint,
): Promise<Item> {
  const uri = await (token.standard === "erc721"
    ? read.tokenURI([tokenId])
    : chain.client.readContract({
        address: token.address,
        abi: editionAbi,
        functionName: "uri",
        args: [tokenId],
      }));
  const metadata = await readJsonAt(platform, uri);
  const animation = await localPathOf(platform.db, metadata?.animation_url);
  return {
    tokenId: String(tokenId),
    uri,
    name: textOf(metadata?.name) || `#${tokenId}`,
    description: textOf(metadata?.description),
    image: await localPathOf(platform.db, metadata?.image),
    video: mediaTypeOf(animation ?? "")?.startsWith("video/") ? animation : null,
  };
}
