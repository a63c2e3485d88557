import type { Address } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported, isPruned } from "../../platform/chain/failures.ts";
import { ifKept } from "../../platform/chain/if-kept.ts";
import type { Gate } from "../../protocol/api/campaigns.ts";
import { AppError } from "../../protocol/errors.ts";
import { netReceived, readBalance, readWalletLogs } from "./gate-balance.ts";

type Question = { chain: Chain; gate: Gate; wallet: Address; block: number };

/** If one request in five reaches a node that lags, all of these do once in 15,000 times. */
const YOUNG_READS = 6;
const MOST_REMEMBERED = 20_000;

/** Balances that were worked out from logs, the least recently used first. */
const remembered = new WeakMap<Chain, Map<string, Promise<bigint>>>();

/** A wallet's balance at a confirmed block, also on a node that has pruned that block's state. */
export async function readPastBalance(
  chain: Chain,
  gate: Gate,
  wallet: Address,
  block: number,
): Promise<bigint> {
  const question = { chain, gate, wallet, block };
  const known = remembered.get(chain) ?? new Map<string, Promise<bigint>>();
  remembered.set(chain, known);
  const key = [gate.token.address, gate.tokenId, wallet, block].join();

  if (!known.has(key)) {
    if ((await chain.head.fresh()).number < block)
      throw new AppError("chain_unavailable", `${chain.name} has not reached block ${block} yet. Try again.`);
    const kept = await keptBalance(question, block);
    if (kept !== undefined) return kept;
  }
  const balance = known.get(key) ?? workOut(question);
  known.delete(key);
  known.set(key, balance);
  if (known.size > MOST_REMEMBERED) known.delete(known.keys().next().value as string);

  try {
    return await balance;
  } catch (error) {
    known.delete(key);
    if (!isPruned(error)) throw error;
    throw new AppError(
      "chain_unavailable",
      `${chain.name}'s node has neither the balances of block ${block} nor the logs since: ${chain.explain(error)}`,
    );
  }
}

function keptBalance({ chain, gate, wallet }: Question, block: number): Promise<bigint | undefined> {
  return ifKept(chain, block, (at) => ifSupported(readBalance(chain, gate, wallet, at)));
}

/**
 * The balance at a later block, the anchor, less what moved in between. A node that lags may leave the logs of young
 * blocks out without a word, and tokens that were just received would then seem to have been held all along. Up to
 * the settled block the logs are proof. Past it, they are read several times and put together.
 */
async function workOut(question: Question): Promise<bigint> {
  const { chain, gate, wallet, block } = question;
  const head = await chain.head.fresh();
  const proven = Math.max(block, await chain.settled.newest(head));
  const anchor = await findAnchor(question, Math.max(proven, block + 1), head.number);

  const to = Math.min(proven, anchor.block);
  const logs = await readWalletLogs(chain, gate, wallet, { from: block + 1, to });
  for (let reads = 0; reads < YOUNG_READS && to < anchor.block; reads++)
    logs.push(...(await readWalletLogs(chain, gate, wallet, { from: to + 1, to: anchor.block })));
  return anchor.balance - netReceived(gate, wallet, logs);
}

/**
 * The balance at `oldest` if the node has it. On a fast chain it may not, and then each try halves the way to the
 * head: the older the anchor, the further behind a node must be to hide a log.
 */
async function findAnchor(
  question: Question,
  oldest: number,
  head: number,
): Promise<{ block: number; balance: bigint }> {
  for (let block = oldest; block < head; block = Math.ceil((block + head) / 2)) {
    const balance = await keptBalance(question, block);
    if (balance !== undefined) return { block, balance };
  }
  const { chain, gate, wallet } = question;
  return { block: head, balance: await readBalance(chain, gate, wallet, head) };
}
