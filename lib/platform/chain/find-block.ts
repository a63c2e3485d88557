import { numberToHex, type RpcBlock } from "viem";
import { AppError } from "../../protocol/errors.ts";
import { toIso } from "../../protocol/time.ts";
import type { Chain } from "./chains.ts";
import { confirmedBlock } from "./confirmations.ts";
import { unlessPruned } from "./pruned-blocks.ts";

/** `first` is the earliest block seen to pass. If it is not exact, the node has pruned the block before it. */
type SearchResult = { first: number; isExact: boolean };

/**
 * Finds the first block that passes a test which all later blocks pass too, or `last + 1` if no block up to `last`
 * passes. The test returns undefined for a block that the node has pruned. The steps back from `last` double, so the
 * search reaches no more than twice as far into the past as the answer lies.
 */
export async function searchBack(
  last: number,
  passes: (block: number) => Promise<boolean | undefined>,
): Promise<SearchResult> {
  let [below, first] = [-1, last + 1];
  let isExact = true;
  for (let step = 1; first - below > 1; step *= 2) {
    const block = below < 0 ? Math.max(0, first - step) : Math.floor((below + first) / 2);
    const answer = await passes(block);
    if (answer) first = block;
    else [below, isExact] = [block, answer === false];
  }
  return { first, isExact };
}

/** The last confirmed block that was mined no later than `seconds`. */
export async function blockAt(chain: Chain, seconds: number): Promise<number> {
  const settled = await chain.settled.newest(await chain.head.fresh());
  async function isLater(number: number): Promise<boolean | undefined> {
    const request = { method: "eth_getBlockByNumber", params: [numberToHex(number), false] };
    // For a recent block, null means that the node lags. For a settled block, it means that the node has pruned it.
    const block = (await chain.pool.request(request, { exists: number > settled })) as RpcBlock | null;
    return block ? Number(block.timestamp) > seconds : undefined;
  }
  const { first, isExact } = await searchBack(await confirmedBlock(chain), (block) =>
    unlessPruned(chain, block, isLater),
  );
  if (isExact) return Math.max(0, first - 1);
  throw new AppError(
    "chain_unavailable",
    `${chain.name}'s node no longer has the blocks of ${toIso(seconds)}. The server needs a node with older history.`,
  );
}
