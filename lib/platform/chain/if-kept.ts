import type { Chain } from "./chains.ts";
import { isBehind, isNodeFailure, isPruned, isRateLimit, isTimeout, isUnreachable } from "./failures.ts";

/** How often a refusal in unknown words must come, while the head is served, before it counts as pruning. */
const REFUSALS = 3;

/** No node lags behind a settled block, so one that says that it lacks such a block has dropped it. */
export async function isDropped(chain: Chain, block: number, error: unknown): Promise<boolean> {
  if (isRateLimit(error) || isUnreachable(error) || isTimeout(error)) return false;
  if (isPruned(error)) return true;
  return isBehind(error) && block <= (await chain.settled.newest(await chain.head.recent(5_000)));
}

/** Reads something at an old block, or gives nothing if the node has pruned it. Any other failure is thrown. */
export async function ifKept<Value>(
  chain: Chain,
  block: number,
  read: (block: number) => Promise<Value>,
): Promise<Value | undefined> {
  for (let refusals = 0; refusals < REFUSALS; refusals++) {
    try {
      return await read(block);
    } catch (error) {
      if (await isDropped(chain, block, error)) return undefined;
      const isPassing = [isRateLimit, isUnreachable, isTimeout, isBehind].some((is) => is(error));
      if (isPassing || !isNodeFailure(error)) throw error;
      // Providers word pruning in their own ways. A node that is only in trouble refuses this read too.
      await read((await chain.head.fresh()).number);
    }
  }
  return undefined;
}
