import { confirmedNumber } from "../../platform/chain/confirmations.ts";
import type { MinedLog } from "../../platform/indexer/handler.ts";
import { assertCanonical } from "../../platform/indexer/indexed-blocks.ts";
import { readLogs } from "../../platform/indexer/log-pager.ts";
import type { Platform } from "../../platform/platform.ts";
import { AWAITING_FINALITY_NOTE } from "../../protocol/api/bridge.ts";
import { messagesIn, outcomesIn } from "./bridge-logs.ts";
import type { TrackedMessage } from "./read-messages.ts";
import type { BridgeRow, Side } from "./schema.ts";

/**
 * Says what a message's next payout still waits for, if anything. A delivery pays for a deposit, and a refund for a
 * failed delivery, each on the other chain. It cannot be taken back if that chain reorgs, so the bridge can ask for
 * more confirmations than the indexer does.
 */
export async function awaitFinality(
  { chains, indexer }: Platform,
  bridge: BridgeRow,
  tracked: TrackedMessage,
): Promise<string | undefined> {
  const cause = tracked.delivery ?? tracked.message;
  const [chain, block] = [chains.get(cause.chainId), Number(cause.block)];
  const needed = chain.bridgeConfirmations ?? chain.confirmations;
  if (needed === chain.confirmations) return undefined;

  const head = await chain.head.recent(5_000);
  const state = typeof needed === "number" ? `has ${needed} confirmations` : `is ${needed}`;
  const waiting = `${AWAITING_FINALITY_NOTE} ${block} of ${chain.name} ${state}.`;
  if ((await confirmedNumber(chain, head, needed)) < block) return waiting;

  // The block is final now, but it may not be the one that the indexer read, if that has yet to see a reorg.
  const { gateway } = bridge.sides.find(({ chainId }) => chainId === chain.id) as Side;
  const logs = await readLogs(chain, { address: [gateway] }, block, block);
  if (logs[0] && showsCause(bridge, tracked, logs)) return void (await assertCanonical(chain, head, logs[0]));
  await indexer.refresh(chain.id);
  return waiting;
}

function showsCause(bridge: BridgeRow, { message, delivery }: TrackedMessage, logs: MinedLog[]): boolean {
  if (delivery)
    return outcomesIn(delivery.chainId, logs).some(
      ({ id, result }) => id === message.id && result === "failed",
    );
  const fields = ["id", "asset", "amount", "receiver", "payload"] as const;
  return messagesIn(bridge, message.chainId, logs).some((sent) =>
    fields.every((field) => sent[field] === message[field]),
  );
}
