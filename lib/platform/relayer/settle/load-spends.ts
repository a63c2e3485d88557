import { and, eq } from "drizzle-orm";
import { getAddress } from "viem";
import { groupBy } from "../../../protocol/group-by.ts";
import type { Chain } from "../../chain/chains.ts";
import { anyOf } from "../../db/bulk.ts";
import type { Database } from "../../db/database.ts";
import type { Indexer } from "../../indexer/indexer.ts";
import { readProgress } from "../../indexer/progress.ts";
import type { RelayHooks } from "../context.ts";
import { type RelayDraft, relaySpends, type Spend } from "../schema.ts";

export type SpendSources = { db: Database; indexer: Indexer; relayHooks: RelayHooks };

type ContractId = Pick<RelayDraft, "contract" | "oneTimeId">;

/** Bounds what one request, which anyone can make, costs in requests to the node. */
const MOST_LOOKED_UP = 20;

const keyOf = ({ contract, oneTimeId }: ContractId): string => getAddress(contract) + oneTimeId;

/**
 * The effects with which these drafts' ids were spent, by contract and id. It includes blocks that are not confirmed
 * yet.
 */
export async function findEffects(
  sources: SpendSources,
  chain: Chain,
  drafts: RelayDraft[],
): Promise<Map<string, string>> {
  const spends = await loadSpends(sources, chain, drafts);
  return new Map(spends.map((spend) => [keyOf(spend), spend.effect]));
}

/**
 * The stored spends of these ids. An id that the contract says is spent, and that is not stored, is searched for in the
 * logs.
 */
export async function loadSpends(
  sources: SpendSources,
  chain: Chain,
  wanted: ContractId[],
): Promise<Spend[]> {
  const { db, indexer, relayHooks } = sources;
  if (wanted.length === 0) return [];
  await indexer.refresh(chain.id);
  const spends: Spend[] = [];
  let lookUps = MOST_LOOKED_UP;

  for (const [address, group] of groupBy(wanted, ({ contract }) => contract)) {
    // Read before the stored spends, so that no block falls between those and the ones that are looked up.
    const indexed = (await readProgress(db, { chainId: chain.id, address }))?.provenThrough ?? -1;
    const oneTimeIds = anyOf(
      relaySpends.oneTimeId,
      group.map(({ oneTimeId }) => oneTimeId),
    );
    const stored = await db
      .select()
      .from(relaySpends)
      .where(and(eq(relaySpends.chainId, chain.id), eq(relaySpends.contract, address), oneTimeIds));
    const known = new Set(stored.map(({ oneTimeId }) => oneTimeId));
    const unknown = group.filter(({ oneTimeId }) => !known.has(oneTimeId));
    const asked = unknown.slice(0, lookUps);
    lookUps -= asked.length;
    const states = await Promise.all(asked.map((one) => relayHooks.isSpent(chain, one)));
    // Ids past the limit are searched for too, if there is to be a search at all.
    const sought = states.every((state) => state === false)
      ? []
      : unknown.filter((_, at) => states[at] !== false);
    spends.push(
      ...stored,
      ...(await relayHooks.findSpends(
        chain,
        address,
        sought.map(({ oneTimeId }) => oneTimeId),
        indexed,
      )),
    );
  }
  return spends;
}
