import type { Address } from "viem";
import type { Chain } from "../../../platform/chain/chains.ts";
import { ifSupported, isPruned } from "../../../platform/chain/failures.ts";
import { unlessPruned } from "../../../platform/chain/pruned-blocks.ts";
import type { Gate } from "../../../protocol/campaigns/rules.ts";
import { AppError } from "../../../protocol/errors.ts";
import { netReceived, readBalance, readWalletLogs } from "./gate-balance.ts";

type BalanceQuery = { chain: Chain; gate: Gate; wallet: Address; block: number };

/** If one request in five reaches a lagging node, all six reads do so about once in 15,000 times. */
const RECENT_LOG_READS = 6;
const MAX_CACHED_BALANCES = 20_000;

/** Balances that were derived from logs, with the least recently used first. */
const caches = new WeakMap<Chain, Map<string, Promise<bigint>>>();

/** A wallet's balance at a confirmed block, also on a node that has pruned that block's state. */
export async function readPastBalance(
  chain: Chain,
  gate: Gate,
  wallet: Address,
  block: number,
): Promise<bigint> {
  const query = { chain, gate, wallet, block };
  const cache = caches.get(chain) ?? new Map<string, Promise<bigint>>();
  caches.set(chain, cache);
  const key = [gate.token.address, gate.tokenId, wallet, block].join();

  if (!cache.has(key)) {
    if ((await chain.head.fresh()).number < block)
      throw new AppError("chain_unavailable", `${chain.name} has not reached block ${block} yet. Try again.`);
    const kept = await balanceIfNotPruned(query, block);
    if (kept !== undefined) return kept;
  }
  const balance = cache.get(key) ?? deriveFromLogs(query);
  cache.delete(key);
  cache.set(key, balance);
  if (cache.size > MAX_CACHED_BALANCES) cache.delete(cache.keys().next().value as string);

  try {
    return await balance;
  } catch (error) {
    cache.delete(key);
    if (!isPruned(error)) throw error;
    throw new AppError(
      "chain_unavailable",
      `${chain.name}'s node has neither the balances of block ${block} nor the logs since: ${chain.explain(error)}`,
    );
  }
}

function balanceIfNotPruned(
  { chain, gate, wallet }: BalanceQuery,
  block: number,
): Promise<bigint | undefined> {
  return unlessPruned(chain, block, (at) => ifSupported(readBalance(chain, gate, wallet, at)));
}

/**
 * Takes the balance at a later block, the anchor, and subtracts what the wallet received in between. A lagging node may
 * silently omit the logs of recent blocks, and tokens that were just received would then seem to have been held all
 * along. Logs up to the settled block can be trusted. Later logs are read several times, and the answers are merged.
 */
async function deriveFromLogs(query: BalanceQuery): Promise<bigint> {
  const { chain, gate, wallet, block } = query;
  const head = await chain.head.fresh();
  const settled = Math.max(block, await chain.settled.newest(head));
  const anchor = await findAnchor(query, Math.max(settled, block + 1), head.number);

  const to = Math.min(settled, anchor.block);
  const logs = await readWalletLogs(chain, gate, wallet, { from: block + 1, to });
  for (let reads = 0; reads < RECENT_LOG_READS && to < anchor.block; reads++)
    logs.push(...(await readWalletLogs(chain, gate, wallet, { from: to + 1, to: anchor.block })));
  return anchor.balance - netReceived(gate, wallet, logs);
}

/**
 * Reads the balance at `oldest`. A fast chain's node may have pruned that block, and then each try halves the distance
 * to the head. An old anchor is preferred, because a node must lag further behind to omit a log before it.
 */
async function findAnchor(
  query: BalanceQuery,
  oldest: number,
  head: number,
): Promise<{ block: number; balance: bigint }> {
  for (let block = oldest; block < head; block = Math.ceil((block + head) / 2)) {
    const balance = await balanceIfNotPruned(query, block);
    if (balance !== undefined) return { block, balance };
  }
  const { chain, gate, wallet } = query;
  return { block: head, balance: await readBalance(chain, gate, wallet, head) };
}
