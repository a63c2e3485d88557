import { and, eq } from "drizzle-orm";
import { getAddress } from "viem";
import type { Chain } from "../chain/chains.ts";
import { anyOf } from "../db/bulk.ts";
import { readLogs } from "../indexer/log-pager.ts";
import { newestMark } from "../indexer/progress.ts";
import type { Platform } from "../platform.ts";
import type { RelayKinds } from "./context.ts";
import { type RelayDraft, relaySpends } from "./schema.ts";

/** How far behind its depth the indexer can be and still have the gap read for it. */
const MOST_BLOCKS_BEHIND = 100;

/** What has spent these drafts' slots, by contract and slot. It includes blocks too young for the indexer. */
export async function effectsOn(
  { db, indexer }: Platform,
  chain: Chain,
  { spendsIn }: Pick<RelayKinds, "spendsIn">,
  drafts: RelayDraft[],
): Promise<Map<string, string>> {
  if (drafts.length === 0) return new Map();
  await indexer.refresh(chain.id);
  // Read before the stored spends, so that no block falls between those and the young ones.
  const indexed = (await newestMark(db, chain.id))?.number ?? -1;
  const slots = anyOf(
    relaySpends.slot,
    drafts.map(({ slot }) => slot),
  );
  const stored = await db
    .select()
    .from(relaySpends)
    .where(and(eq(relaySpends.chainId, chain.id), slots));

  const head = Number(await chain.client.getBlockNumber());
  const from = Math.max(indexed + 1, head - chain.confirmations - MOST_BLOCKS_BEHIND);
  const address = [...new Set(drafts.map(({ contract }) => contract))];
  const young = spendsIn(await readLogs(chain, { address }, from, head));
  return new Map(
    [...stored, ...young].map(({ contract, slot, effect }) => [getAddress(contract) + slot, effect]),
  );
}
