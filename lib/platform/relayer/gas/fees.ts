import { greatest, least } from "../../../protocol/amount.ts";
import { chainCache } from "../../chain/chain-cache.ts";
import type { Chain } from "../../chain/chains.ts";
import type { NodeLimits } from "./node-limits.ts";

export type Fees = { maxFeePerGas: bigint; maxPriorityFeePerGas: bigint };

/** The price of gas at the newest block, that block's number, and its gas limit. */
export type Market = { baseFee: bigint; tip: bigint; block: number; blockGas: bigint };

/**
 * A node's suggested tip changes only with its blocks, and slowly. It is cached, since a provider charges for each
 * request.
 */
const tips = chainCache<{ hash: string; at: number; tip: bigint }>("tip");
const PROVIDERS_TIP_MS = 5_000;

async function readTip(chain: Chain, hash: string): Promise<bigint> {
  const known = tips.get(chain);
  if (known && (known.hash === hash || (chain.lagSeconds && Date.now() - known.at < PROVIDERS_TIP_MS)))
    return known.tip;
  const tip = await chain.client.estimateMaxPriorityFeePerGas();
  tips.set(chain, { hash, at: Date.now(), tip });
  return tip;
}

export async function readMarket(chain: Chain, limits?: NodeLimits): Promise<Market> {
  const { number, hash, baseFee = 0n, gasLimit } = await chain.head.fresh();
  const tip = await readTip(chain, hash);
  return {
    baseFee,
    tip: greatest(tip, limits?.get("leastTip") ?? 0n),
    block: number,
    blockGas: gasLimit,
  };
}

/** Leaves room for the base fee to double. */
export function openingFees({ baseFee, tip }: Pick<Market, "baseFee" | "tip">, ceiling: bigint): Fees {
  const maxFeePerGas = least(2n * baseFee + tip, ceiling);
  return { maxFeePerGas, maxPriorityFeePerGas: least(tip, maxFeePerGas) };
}

export const higherFees = (a: Fees, b: Fees): Fees => ({
  maxFeePerGas: greatest(a.maxFeePerGas, b.maxFeePerGas),
  maxPriorityFeePerGas: greatest(a.maxPriorityFeePerGas, b.maxPriorityFeePerGas),
});

/** Nodes take a replacement only if both fees rise by 10%, so each rises by an eighth, rounded up. */
export const raiseUp = (fee: bigint): bigint => fee + fee / 8n + 1n;

/** How far above the market a replacement may go. If that does not get it mined, its price is not the trouble. */
const MARKET_MULTIPLE = 3n;

/** The fees for a replacement, or nothing if the ceiling or the market leaves no room for one. */
export function raisedFees(
  old: Fees,
  market: Pick<Market, "baseFee" | "tip">,
  ceiling: bigint,
): Fees | undefined {
  const fresh = openingFees(market, ceiling);
  const raised = {
    maxFeePerGas: raiseUp(old.maxFeePerGas),
    maxPriorityFeePerGas: raiseUp(old.maxPriorityFeePerGas),
  };
  if (raised.maxFeePerGas > least(ceiling, MARKET_MULTIPLE * fresh.maxFeePerGas)) return undefined;
  // Where the usual tip is zero, a share of the base fee stands in for it. A transaction whose offer is below the base
  // fee must be replaced whatever its tip.
  const mostTip = MARKET_MULTIPLE * market.tip + market.baseFee / 4n;
  if (raised.maxPriorityFeePerGas > mostTip && old.maxFeePerGas >= market.baseFee) return undefined;
  return higherFees(raised, fresh);
}
