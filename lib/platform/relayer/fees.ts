import { least } from "../../protocol/amount.ts";
import type { Chain } from "../chain/chains.ts";

export type Fees = { maxFeePerGas: bigint; maxPriorityFeePerGas: bigint };

/** What the next block charges for each gas. */
export type Market = { baseFee: bigint; tip: bigint };

export async function readMarket({ client }: Chain): Promise<Market> {
  const [price, tip] = await Promise.all([client.getGasPrice(), client.estimateMaxPriorityFeePerGas()]);
  return { baseFee: price > tip ? price - tip : 0n, tip };
}

const most = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** Leaves room for the base fee to double. */
export function openingFees({ baseFee, tip }: Market, ceiling: bigint): Fees {
  const maxFeePerGas = least(2n * baseFee + tip, ceiling);
  return { maxFeePerGas, maxPriorityFeePerGas: least(tip, maxFeePerGas) };
}

/** Nodes take a replacement only if both fees rise by 10%, so each rises by an eighth, rounded up. */
const raiseUp = (fee: bigint): bigint => fee + fee / 8n + 1n;

/** The fees for a replacement, or nothing if the ceiling leaves no room for one. */
export function raisedFees(old: Fees, market: Market, ceiling: bigint): Fees | undefined {
  if (raiseUp(old.maxFeePerGas) > ceiling) return undefined;
  const fresh = openingFees(market, ceiling);
  return {
    maxFeePerGas: most(raiseUp(old.maxFeePerGas), fresh.maxFeePerGas),
    maxPriorityFeePerGas: most(raiseUp(old.maxPriorityFeePerGas), fresh.maxPriorityFeePerGas),
  };
}
