import { type Address, formatLog, getContract, type Hex, pad, toEventSelector } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported, isPruned } from "../../platform/chain/failures.ts";
import type { MinedLog } from "../../platform/indexer/handler.ts";
import { assertCanonical } from "../../platform/indexer/indexed-blocks.ts";
import { FilterRefused, type LogFilter, readPages } from "../../platform/indexer/log-pager.ts";
import type { RelayDraft, Spend } from "../../platform/relayer/schema.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { editionAbi } from "../../protocol/generated/edition.abi.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { type OneTimeId, parseOneTimeId } from "../../protocol/relays/one-time-ids.ts";
import { eventReaders } from "../../protocol/relays/relay-kinds.ts";
import { spendsIn } from "./spends-in.ts";

/** Pages widen as far as the node allows, so on a generous one these reach back two million blocks. */
const MOST_PAGES = 10;

/** Well within what nodes allow at one position of a filter. */
const MOST_IDS = 100;

/** EIP-3009's events, which any token may log. Their topics name the holder and the nonce. */
const isNonceEvent = (name: string): boolean => ["AuthorizationUsed", "AuthorizationCanceled"].includes(name);

const selectorsOf = (isWanted: (name: string) => boolean): Hex[] => [
  ...new Set(
    [...tokenAbi, ...dropAbi, ...editionAbi]
      .filter((item) => item.type === "event")
      .filter(({ name }) => eventReaders.has(name) && isWanted(name))
      .map((event) => toEventSelector(event)),
  ),
];
const NONCE_EVENTS = selectorsOf(isNonceEvent);
const OWN_EVENTS = selectorsOf((name) => !isNonceEvent(name));

/** Asks the token, at the newest block. Gives nothing if the token has no such function, or the id is not a token's. */
export async function isSpent(
  { client }: Chain,
  { contract, oneTimeId }: Pick<RelayDraft, "contract" | "oneTimeId">,
): Promise<boolean | undefined> {
  const id = parseOneTimeId(oneTimeId);
  return id && ifSupported(readSpent(client, contract, id));
}

function readSpent(client: Chain["client"], address: Address, id: OneTimeId): Promise<boolean> {
  const { read } = getContract({ address, abi: tokenAbi, client });
  switch (id.type) {
    case "voucher":
      return read.isVoucherSpent([id.uid]);
    case "nonce":
      return read.authorizationState([id.holder, id.nonce]);
  }
}

/**
 * Searches back from the head for the logs that spent these ids. Our own events are all stored up to block `indexed`, so
 * only later blocks are searched. A token such as USDC logs too many EIP-3009 nonces to store, so the search for
 * those goes further back.
 */
export async function findSpends(
  chain: Chain,
  contract: Address,
  oneTimeIds: string[],
  indexed: number,
): Promise<Spend[]> {
  const missing = new Set(oneTimeIds.filter(parseOneTimeId).slice(0, MOST_IDS));
  if (missing.size === 0) return [];
  const head = await chain.head.fresh();
  const found: Spend[] = [];

  async function search(
    topics: LogFilter["topics"],
    from: number,
    read: (logs: MinedLog[]) => Promise<Spend[]>,
  ): Promise<void> {
    let pages = 0;
    for await (const { logs } of readPages(
      chain,
      { address: [contract], topics },
      { from, to: head.number },
      "newest",
    )) {
      const spends = (await read(logs)).filter(({ oneTimeId }) => missing.delete(oneTimeId));
      const newest = logs.at(-1);
      if (newest && spends.length > 0) await assertCanonical(chain, head, newest);
      found.push(...spends);
      if (missing.size === 0 || ++pages === MOST_PAGES) return;
    }
  }

  await search([OWN_EVENTS], indexed + 1, async (logs) => spendsIn(logs)).catch(ignoreIfOutOfReach);
  const nonces = [...missing].map(parseOneTimeId).filter((id) => id?.type === "nonce");
  if (nonces.length === 0) return found;
  const topics = [NONCE_EVENTS, nonces.map(({ holder }) => pad(holder)), nonces.map(({ nonce }) => nonce)];
  await search(topics, 0, async (logs) => {
    const hashes = [...new Set(logs.map(({ transactionHash }) => transactionHash))];
    const spends: Spend[] = [];
    for (const hash of hashes) spends.push(...(await spendsOfTransaction(chain, contract, hash)));
    return spends;
  }).catch(ignoreIfOutOfReach);
  return found;
}

function ignoreIfOutOfReach(error: unknown): void {
  if (!isPruned(error) && !(error instanceof FilterRefused)) throw error;
}

/** EIP-3009's event names only the nonce, so what it did is read from the whole receipt. */
async function spendsOfTransaction({ pool }: Chain, contract: Address, hash: Hex): Promise<Spend[]> {
  const request = { method: "eth_getTransactionReceipt", params: [hash] };
  const { logs } = (await pool.request(request, { exists: true })) as {
    logs: Parameters<typeof formatLog>[0][];
  };
  const own = logs.filter(({ address }) => address?.toLowerCase() === contract.toLowerCase());
  return spendsIn(own.map((log) => formatLog(log) as MinedLog));
}
