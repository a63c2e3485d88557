import {
  type Address,
  encodeEventTopics,
  erc20Abi,
  formatLog,
  type Hex,
  parseEventLogs,
  type RpcTransaction,
  type RpcTransactionReceipt,
} from "viem";
import type { Chain } from "../../../platform/chain/chains.ts";
import { isPruned } from "../../../platform/chain/failures.ts";
import type { MinedLog } from "../../../platform/indexer/handler.ts";
import { assertCanonical } from "../../../platform/indexer/indexed-blocks.ts";
import { FilterRefused, type LogFilter, readPages } from "../../../platform/indexer/log-pager.ts";
import type { Spend } from "../../../platform/relayer/schema.ts";
import { groupBy } from "../../../protocol/group-by.ts";
import { CANCELLED } from "../../../protocol/relays/effects.ts";
import {
  bitOf,
  formatPermit2Id,
  PERMIT2,
  type Permit2Nonce,
  parsePermit2Id,
  permit2Abi,
  wordOf,
} from "../../../protocol/x402/permit2.ts";
import { permit2SpendsOf } from "./spends-of.ts";

/** Pages widen as far as the node allows, so on a generous one these reach back two million blocks. */
const MOST_PAGES = 10;

/** How many of a payer's transactions are read in vain before the search for their nonces ends. */
const MOST_MISSES = 50;

/** Asks Permit2, at the newest block. Gives nothing for any other kind of one-time id. */
export async function isPermit2Spent({ client }: Chain, oneTimeId: string): Promise<boolean | undefined> {
  const id = parsePermit2Id(oneTimeId);
  if (!id) return undefined;
  const args = [id.owner, wordOf(id.nonce)] as const;
  const bits = await client.readContract({
    address: PERMIT2,
    abi: permit2Abi,
    functionName: "nonceBitmap",
    args,
  });
  return (bits & bitOf(id.nonce)) !== 0n;
}

/** Searches back from the head for what spent the Permit2 nonces among these ids. */
export async function findPermit2Spends(
  chain: Chain,
  token: Address,
  oneTimeIds: string[],
): Promise<Spend[]> {
  const ids = oneTimeIds.flatMap((oneTimeId) => parsePermit2Id(oneTimeId) ?? []);
  const spends: Spend[] = [];
  for (const [owner, own] of groupBy(ids, (id) => id.owner)) {
    // Payments come first, since Permit2 lets a payer invalidate a nonce that has already paid.
    const missing = new Map(own.map((id) => [formatPermit2Id(id), id]));
    spends.push(...(await findPayments(chain, token, owner, missing)));
    if (missing.size > 0) spends.push(...(await findCancellations(chain, token, owner, missing)));
  }
  return spends;
}

/** The nonces that are still sought, by their one-time ids. A search deletes those that it finds. */
type Missing = Map<string, Permit2Nonce>;

async function findPayments(chain: Chain, token: Address, from: Address, missing: Missing): Promise<Spend[]> {
  const topics = encodeEventTopics({ abi: erc20Abi, eventName: "Transfer", args: { from } });
  const found: Spend[] = [];
  const seen = new Set<Hex>();
  for await (const log of newestLogs(chain, { address: [token], topics })) {
    // Anyone can make a transfer of nothing in the payer's name.
    if (/^0x0*$/.test(log.data) || seen.has(log.transactionHash)) continue;
    seen.add(log.transactionHash);
    const spends = (await readSpends(chain, log.transactionHash)).filter(
      ({ contract, oneTimeId }) => contract === token && missing.delete(oneTimeId),
    );
    if (spends.length > 0) await assertCanonical(chain, await chain.head.fresh(), log);
    found.push(...spends);
    if (missing.size === 0 || seen.size - found.length >= MOST_MISSES) break;
  }
  return found;
}

async function findCancellations(
  chain: Chain,
  contract: Address,
  owner: Address,
  missing: Missing,
): Promise<Spend[]> {
  const event = { abi: permit2Abi, eventName: "UnorderedNonceInvalidation" } as const;
  const topics = encodeEventTopics({ ...event, args: { owner } });
  const found: Spend[] = [];
  for await (const log of newestLogs(chain, { address: [PERMIT2], topics })) {
    const { word, mask = 0n } = parseEventLogs({ ...event, logs: [log] })[0]?.args ?? {};
    for (const [oneTimeId, { nonce }] of missing) {
      if (word !== wordOf(nonce) || !(mask & bitOf(nonce))) continue;
      await assertCanonical(chain, await chain.head.fresh(), log);
      missing.delete(oneTimeId);
      const { blockNumber, transactionHash } = log;
      found.push({ contract, oneTimeId, effect: CANCELLED, block: Number(blockNumber), transactionHash });
    }
    if (missing.size === 0) break;
  }
  return found;
}

/** Yields matching logs from the head backwards, as far as `MOST_PAGES` and the node's history reach. */
async function* newestLogs(chain: Chain, filter: LogFilter): AsyncGenerator<MinedLog> {
  const range = { from: 0, to: (await chain.head.fresh()).number };
  let pages = 0;
  try {
    for await (const { logs } of readPages(chain, filter, range, "newest")) {
      yield* logs.reverse();
      if (++pages === MOST_PAGES) return;
    }
  } catch (error) {
    if (!isPruned(error) && !(error instanceof FilterRefused)) throw error;
  }
}

async function readSpends({ pool }: Chain, hash: Hex): Promise<Spend[]> {
  const read = (method: string): Promise<unknown> =>
    pool.request({ method, params: [hash] }, { exists: true });
  const [{ from, to, input }, { logs }] = (await Promise.all([
    read("eth_getTransactionByHash"),
    read("eth_getTransactionReceipt"),
  ])) as [RpcTransaction, RpcTransactionReceipt];
  return permit2SpendsOf({ from, to, input, logs: logs.map((log) => formatLog(log) as MinedLog) });
}
