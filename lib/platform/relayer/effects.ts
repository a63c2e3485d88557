import { and, eq } from "drizzle-orm";
import { type Address, getAddress } from "viem";
import { groupBy } from "../../protocol/group-by.ts";
import type { Chain } from "../chain/chains.ts";
import { anyOf } from "../db/bulk.ts";
import { FilterRefused, readLogs } from "../indexer/log-pager.ts";
import { readProgress } from "../indexer/progress.ts";
import type { Platform } from "../platform.ts";
import type { RelayKinds } from "./context.ts";
import { type RelayDraft, relaySpends, type Spend } from "./schema.ts";

type Slotted = Pick<RelayDraft, "contract" | "slot">;

/** Bounds what one request, which anyone can make, costs in requests to the node. */
const MOST_LOOKED_UP = 20;
const MOST_YOUNG_BLOCKS = 2_000;

const keyOf = ({ contract, slot }: Slotted): string => getAddress(contract) + slot;

/** What has spent these drafts' slots, by contract and slot. It includes blocks too young for the indexer. */
export async function effectsOn(
  platform: Platform,
  chain: Chain,
  _kinds: Pick<RelayKinds, "spendsIn">,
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
    // Read before the stored spends, so that no block falls between those and the young ones.
    const indexed = (await readProgress(db, { chainId: chain.id, address }))?.provenThrough ?? -1;
    const slots = group.map(({ slot }) => slot);
    const stored = await db
      .select()
      .from(relaySpends)
      .where(
        and(
          eq(relaySpends.chainId, chain.id),
          eq(relaySpends.contract, address),
          anyOf(relaySpends.slot, slots),
        ),
      );
    const unknown = without(group, stored).slice(0, lookUps);
    lookUps -= unknown.length;
    const states = await Promise.all(unknown.map((one) => relayKinds.isSpent(chain, one)));
    const spent = unknown.filter((_, index) => states[index] !== false);
    const found = await relayKinds.findSpends(
      chain,
      address,
      spent.map(({ slot }) => slot),
    );
    const young =
      without(spent, found).length > 0 ? await youngSpends(relayKinds, chain, address, indexed) : [];
    spends.push(...stored, ...found, ...young.filter(({ slot }) => slots.includes(slot)));
  }
  return spends;
}

function without(wanted: Slotted[], spends: Spend[]): Slotted[] {
  const known = new Set(spends.map(({ slot }) => slot));
  return wanted.filter(({ slot }) => !known.has(slot));
}

async function youngSpends(
  kinds: RelayKinds,
  chain: Chain,
  address: Address,
  indexed: number,
): Promise<Spend[]> {
  const head = (await chain.head.fresh()).number;
  const most = Math.min(MOST_YOUNG_BLOCKS, 10 * chain.logLimits.blocks());
  try {
    return kinds.spendsIn(
      await readLogs(chain, { address: [address] }, Math.max(indexed + 1, head - most), head),
    );
  } catch (error) {
    if (error instanceof FilterRefused) return [];
    throw error;
  }
}
