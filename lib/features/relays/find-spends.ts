import { type Address, formatLog, getContract, type Hex, pad, toEventSelector } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported, isPruned } from "../../platform/chain/failures.ts";
import type { MinedLog } from "../../platform/indexer/handler.ts";
import { FilterRefused, type LogFilter, readPages } from "../../platform/indexer/log-pager.ts";
import { checkCanonical } from "../../platform/indexer/marks.ts";
import type { RelayDraft, Spend } from "../../platform/relayer/schema.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { editionAbi } from "../../protocol/generated/edition.abi.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { readSlot } from "./slots.ts";
import { spendsIn } from "./spends-in.ts";

/** Pages widen as far as the node allows, so on a generous one these reach back two million blocks. */
const MOST_PAGES = 10;

/** Well within what nodes allow at one position of a filter. */
const MOST_SLOTS = 100;

const OWN_EVENTS = [...tokenAbi, ...dropAbi, ...editionAbi]
  .filter((item) => item.type === "event")
  .filter(({ name }) =>
    /^(TokensMintedWithSignature|VoucherCancelled|(Transfer|Burn)WithAuthorize)$/.test(name),
  )
  .map((event) => toEventSelector(event));
const NONCE_EVENTS = ["AuthorizationUsed", "AuthorizationCanceled"].map((name) =>
  toEventSelector(`${name}(address,bytes32)`),
);

/** The token's own word, at the newest block. Nothing if it has no function that tells, or the slot is not a token's. */
export async function isSpent(
  { client }: Chain,
  { contract, slot }: Pick<RelayDraft, "contract" | "slot">,
): Promise<boolean | undefined> {
  const { read } = getContract({ address: contract, abi: tokenAbi, client });
  const id = readSlot(slot);
  if (!id) return undefined;
  return ifSupported(
    "uid" in id ? read.isVoucherSpent([id.uid]) : read.authorizationState([id.holder, id.nonce]),
  );
}

/**
 * Searches back from the head for what spent these slots. Our own events are looked for only after block `indexed`. A
 * token such as USDC logs far too many strangers' EIP-3009 nonces to store them all, so those are looked for before it too.
 */
export async function findSpends(
  chain: Chain,
  contract: Address,
  slots: string[],
  indexed: number,
): Promise<Spend[]> {
  const missing = new Set(slots.filter(readSlot).slice(0, MOST_SLOTS));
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
      const spends = (await read(logs)).filter(({ slot }) => missing.delete(slot));
      const newest = logs.at(-1);
      if (newest && spends.length > 0) await checkCanonical(chain, head, newest);
      found.push(...spends);
      if (missing.size === 0 || ++pages === MOST_PAGES) return;
    }
  }

  await search([OWN_EVENTS], indexed + 1, async (logs) => spendsIn(logs)).catch(unlessOutOfReach);
  const nonces = [...missing].map(readSlot).filter((id) => id !== undefined && "nonce" in id);
  if (nonces.length === 0) return found;
  const topics = [NONCE_EVENTS, nonces.map(({ holder }) => pad(holder)), nonces.map(({ nonce }) => nonce)];
  await search(topics, 0, async (logs) => {
    const hashes = [...new Set(logs.map(({ transactionHash }) => transactionHash))];
    const spends: Spend[] = [];
    for (const hash of hashes) spends.push(...(await spendsOfTransaction(chain, contract, hash)));
    return spends;
  }).catch(unlessOutOfReach);
  return found;
}

function unlessOutOfReach(error: unknown): void {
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
