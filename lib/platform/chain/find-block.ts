import type { Address } from "viem";
import type { Chain } from "./chains.ts";
import { confirmedBlock } from "./confirmations.ts";

/** The first block up to `last` that passes a test which, once passed, stays passed; `last + 1` if none does. */
async function firstBlockWhere(last: bigint, passes: (block: bigint) => Promise<boolean>): Promise<bigint> {
  let [low, high] = [0n, last + 1n];
  while (low < high) {
    const middle = (low + high) / 2n;
    if (await passes(middle)) high = middle;
    else low = middle + 1n;
  }
  return low;
}

/** The last confirmed block that was mined no later than `seconds`. */
export async function blockAt(chain: Chain, seconds: number): Promise<number> {
  const next = await firstBlockWhere(BigInt(await confirmedBlock(chain)), async (blockNumber) => {
    return (await chain.client.getBlock({ blockNumber })).timestamp > seconds;
  });
  return Math.max(0, Number(next) - 1);
}

const SHORT_CHAIN = 100_000n;

/** A block no later than a contract's deployment: the very one if the node keeps old state, else block 0. */
export async function blockBeforeDeployment({ client }: Chain, address: Address): Promise<number> {
  const head = await client.getBlockNumber();
  if (head < SHORT_CHAIN) return 0;
  const hasCode = async (blockNumber: bigint): Promise<boolean> =>
    Boolean(await client.getCode({ address, blockNumber }));
  return firstBlockWhere(head, hasCode).then(Number, () => 0);
}
