import { and, eq } from "drizzle-orm";
import { getAddress } from "viem";
import { groupBy } from "../../protocol/group-by.ts";
import type { Chain } from "../chain/chains.ts";
import { anyOf } from "../db/bulk.ts";
import { readProgress } from "../indexer/progress.ts";
import type { Platform } from "../platform.ts";
import { type RelayDraft, relaySpends, type Spend } from "./schema.ts";

type Slotted = Pick<RelayDraft, "contract" | "slot">;

/** Bounds what one request, which anyone can make, costs in requests to the node. */
const MOST_LOOKED_UP = 20;

const keyOf = ({ contract, slot }: Slotted): string => getAddress(contract) + slot;

/** What has spent these drafts' slots, by contract and slot. It includes blocks too young for the indexer. */
export async function effectsOn(
  platform: Platform,
  chain: Chain,
  drafts: RelayDraft[],
): Promise<Map<string, string>> {
  const spends = await spendsOf(platform, chain, drafts);
  return new Map(spends.map((spend) => [keyOf(spend), spend.effect]));
}

/** The stored spends of these slots, and for those that the contract says are spent, what the node's logs show. */
export async function spendsOf(platform: Platform, chain: Chain, wanted: Slotted[]): Promise<Spend[]> {
  const { db, indexer, relayKinds } = platform;
  if (wanted.length === 0) return [];
  await indexer.refresh(chain.id);
  const spends: Spend[] = [];
  let lookUps = MOST_LOOKED_UP;

  for (const [address, group] of groupBy(wanted, ({ contract }) => contract)) {
    // Read before the stored spends, so that no block falls between those and the ones that are looked up.
    const indexed = (await readProgress(db, { chainId: chain.id, address }))?.provenThrough ?? -1;
    const slots = anyOf(
      relaySpends.slot,
      group.map(({ slot }) => slot),
    );
    const stored = await db
      .select()
      .from(relaySpends)
      .where(and(eq(relaySpends.chainId, chain.id), eq(relaySpends.contract, address), slots));
    const known = new Set(stored.map(({ slot }) => slot));
    const unknown = group.filter(({ slot }) => !known.has(slot));
    const asked = unknown.slice(0, lookUps);
    lookUps -= asked.length;
    const states = await Promise.all(asked.map((one) => relayKinds.isSpent(chain, one)));
    // Those past the limit are searched for too, if there is to be a search at all.
    const sought = states.every((state) => state === false)
      ? []
      : unknown.filter((_, at) => states[at] !== false);
    spends.push(
      ...stored,
      ...(await relayKinds.findSpends(
        chain,
        address,
        sought.map(({ slot }) => slot),
        indexed,
      )),
    );
  }
  return spends;
}
