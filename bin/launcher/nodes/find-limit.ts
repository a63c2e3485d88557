import { RequestBudgetError } from "../../../lib/platform/chain/single-node-client.ts";

export type Limit = {
  /** The most that the node accepted: 0 if it accepted nothing. */
  value: number;
  /** True if the node accepted the largest size that was tried, so that no limit was found. */
  isWhole: boolean;
  /** The node's error for the smallest size that it refused. */
  refusal?: unknown;
};

/** Limits are small compared with a chain's length, so the search grows by this factor before it bisects. */
const GROWTH_FACTOR = 10;

/**
 * Finds the largest size up to `maxSize` for which `attempt` succeeds. It may be too low by the fraction `tolerance`.
 */
export async function findLimit(
  maxSize: number,
  tolerance: number,
  attempt: (size: number) => Promise<unknown>,
): Promise<Limit> {
  let [accepted, refused] = [0, maxSize + 1];
  let refusal: unknown;
  for (let size = maxSize; refused - accepted > Math.max(1, accepted * tolerance); ) {
    try {
      await attempt(size);
      accepted = size;
    } catch (error) {
      if (error instanceof RequestBudgetError) throw error;
      [refused, refusal] = [size, error];
    }
    size = Math.min(Math.max(1, accepted * GROWTH_FACTOR), Math.floor((accepted + refused) / 2));
  }
  return { value: accepted, isWhole: accepted === maxSize, refusal };
}
