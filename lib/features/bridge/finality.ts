import type { Hex } from "viem";
import { confirmedNumber } from "../../platform/chain/confirmations.ts";
import { checkCanonical } from "../../platform/indexer/marks.ts";
import type { Platform } from "../../platform/platform.ts";
import { AWAITS_BLOCK } from "../../protocol/api/bridge.ts";

/** A deposit, or the failure of its delivery: what the bridge is about to pay for on the other chain. */
export type Cause = { chainId: number; block: number; transactionHash: Hex };

/**
 * Says what is still being waited for, if anything. A payout cannot be taken back when the other chain reorgs, so the
 * bridge can ask for more confirmations than the indexer does.
 */
export async function awaitFinality(
  { chains, indexer }: Platform,
  cause: Cause,
): Promise<string | undefined> {
  const chain = chains.get(cause.chainId);
  const needed = chain.bridgeConfirmations ?? chain.confirmations;
  if (needed === chain.confirmations) return undefined;

  const head = await chain.head.recent(5_000);
  const state = typeof needed === "number" ? `has ${needed} confirmations` : `is ${needed}`;
  const waiting = `${AWAITS_BLOCK} ${cause.block} of ${chain.name} ${state}.`;
  if ((await confirmedNumber(chain, head, needed)) < cause.block) return waiting;

  // The block is final now, but a reorg that the indexer has yet to see may have moved the transaction out of it.
  const receipt = await chain.client.request({
    method: "eth_getTransactionReceipt",
    params: [cause.transactionHash],
  });
  if (receipt?.status === "0x1" && Number(receipt.blockNumber) === cause.block) {
    await checkCanonical(chain, head, receipt);
    return undefined;
  }
  await indexer.refresh(chain.id);
  return waiting;
}
