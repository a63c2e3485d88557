import { newestIndexedBlock, writeUnlessRewound } from "../../../platform/indexer/indexed-blocks.ts";
import type { Platform } from "../../../platform/platform.ts";
import type { RelayDraft } from "../../../platform/relayer/schema.ts";
import { loadSpends } from "../../../platform/relayer/settle/load-spends.ts";
import { storeSpends } from "../../../platform/relayer/settle/spend-logs.ts";

/**
 * Confirms a failed relay that someone has landed since. The indexer does that for other relays, but it cannot see a
 * Permit2 nonce being spent.
 */
export async function confirmIfLanded(platform: Platform, draft: RelayDraft): Promise<void> {
  const { db, chains, relayHooks } = platform;
  const chain = chains.get(draft.chainId);
  await platform.indexer.refresh(chain.id);
  const cursor = await newestIndexedBlock(db, chain.id);
  if (!cursor) return;
  const spends = (await loadSpends(platform, chain, [draft])).filter(
    ({ block, effect }) => block <= cursor.number && effect === draft.effect,
  );
  if (spends.length > 0)
    await writeUnlessRewound(db, cursor, (tx) => storeSpends(tx, relayHooks, chain.id, spends));
}
