import { type Address, formatLog, getContract, type Hex, pad, toEventSelector } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported, isPruned } from "../../platform/chain/failures.ts";
import type { MinedLog } from "../../platform/indexer/handler.ts";
import { readPages } from "../../platform/indexer/log-pager.ts";
import { checkCanonical } from "../../platform/indexer/marks.ts";
import type { RelayDraft, Spend } from "../../platform/relayer/schema.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { readSlot } from "./slots.ts";
import { spendsIn } from "./spends-in.ts";

/** Pages widen as far as the node allows, so on a generous one these reach back two million blocks. */
const MOST_PAGES = 10;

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
 * Searches back from the head for what spent these EIP-3009 nonces. A token such as USDC logs far too many strangers'
 * nonces to store them all, so they are looked up when they are needed.
 */
export async function findSpends(chain: Chain, contract: Address, slots: string[]): Promise<Spend[]> {
  const nonces = slots.map(readSlot).filter((id) => id !== undefined && "nonce" in id);
  if (nonces.length === 0) return [];
  const topics = [NONCE_EVENTS, nonces.map(({ holder }) => pad(holder)), nonces.map(({ nonce }) => nonce)];
  const head = await chain.head.fresh();
  const range = { from: 0, to: head.number };
  const found = new Map<string, Spend>();
  let pages = 0;
  try {
    for await (const { logs } of readPages(chain, { address: [contract], topics }, range, "newest")) {
      for (const log of new Map(logs.map((log) => [log.transactionHash, log])).values()) {
        await checkCanonical(chain, head, log);
        for (const spend of await spendsOfTransaction(chain, contract, log.transactionHash))
          if (slots.includes(spend.slot)) found.set(spend.slot, spend);
      }
      if (found.size >= nonces.length || ++pages === MOST_PAGES) break;
    }
  } catch (error) {
    if (!isPruned(error)) throw error;
  }
  return [...found.values()];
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
