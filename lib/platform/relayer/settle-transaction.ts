import { and, eq } from "drizzle-orm";
import type { RpcTransactionReceipt } from "viem";
import { BATCHER_ADDRESS, failuresIn } from "../../protocol/batch.ts";
import type { Database } from "../db/database.ts";
import type { Context } from "./context.ts";
import { requeue } from "./enqueue.ts";
import { explain } from "./explain.ts";
import { recordCost } from "./record-cost.ts";
import { relays, type TransactionRow } from "./schema.ts";
import { isUnfinished } from "./settle.ts";

/**
 * Closes a transaction whose receipt is confirmed, after the spends in that receipt are stored. A relay that it did
 * not land is marked as refused, and fails once it is proved that nobody else has landed it.
 */
export async function settleTransaction(
  { kinds }: Context,
  tx: Database,
  transaction: TransactionRow,
  receipt: RpcTransactionReceipt,
): Promise<void> {
  await recordCost(tx, transaction, receipt);

  const isBatch = receipt.to?.toLowerCase() === BATCHER_ADDRESS.toLowerCase();
  const failures =
    isBatch && receipt.status === "0x1" && receipt.logs.length > 0
      ? failuresIn(receipt.logs, transaction.sender)
      : undefined;
  const unlanded = and(eq(relays.transactionId, transaction.id), isUnfinished);
  for (const relay of await tx.select().from(relays).where(unlanded)) {
    const revertData = failures ? failures.get(relay.batchIndex ?? -1) : "0x";
    const reason = revertData
      ? explain(kinds, relay, revertData)
      : "The contract took the call, but logged nothing that matches it.";
    const refusal = { refusedAt: Number(receipt.blockNumber), reason };
    await (relay.reorged
      ? requeue(tx, eq(relays.id, relay.id))
      : tx.update(relays).set(refusal).where(eq(relays.id, relay.id)));
  }
}
