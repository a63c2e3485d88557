import type { Chain } from "./chains.ts";
import { isBehind, isNodeFailure, isPruned, isRateLimit, isTimeout, isUnreachable } from "./failures.ts";

/** An unrecognized error counts as pruning once it has come this many times while the same read works at the head. */
const ERRORS_TO_ASSUME_PRUNED = 3;

/**
 * True if `error` shows that the node has pruned `block`. No node lags behind a settled block, so a node that lacks a
 * settled block has pruned it.
 */
export async function showsPrunedBlock(chain: Chain, block: number, error: unknown): Promise<boolean> {
  if (isRateLimit(error) || isUnreachable(error) || isTimeout(error)) return false;
  if (isPruned(error)) return true;
  return isBehind(error) && block <= (await chain.settled.newest(await chain.head.recent(5_000)));
}

/**
 * Reads something at an old block, or returns undefined if the node has pruned that block. Other failures are thrown.
 */
export async function unlessPruned<Value>(
  chain: Chain,
  block: number,
  read: (block: number) => Promise<Value>,
): Promise<Value | undefined> {
  for (let errors = 0; errors < ERRORS_TO_ASSUME_PRUNED; errors++) {
    try {
      return await read(block);
    } catch (error) {
      if (await showsPrunedBlock(chain, block, error)) return undefined;
      const isTransient = [isRateLimit, isUnreachable, isTimeout, isBehind].some((is) => is(error));
      if (isTransient || !isNodeFailure(error)) throw error;
      // Each provider words its pruning error differently. A node that is merely failing also fails this read of the
      // head.
      await read((await chain.head.fresh()).number);
    }
  }
  return undefined;
}
