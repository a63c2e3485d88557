import { and, eq } from "drizzle-orm";
import type { Hex, RpcTransactionReceipt } from "viem";
import { BATCHER_ADDRESS, failuresIn } from "../../protocol/batch.ts";
import type { Database } from "../db/database.ts";
import type { Context } from "./context.ts";
import { requeue } from "./enqueue.ts";
import { explain } from "./explain.ts";
import { forgetPrices } from "./prices.ts";
import { recordCost } from "./record-cost.ts";
import { MOST_RETRIES, measureAgain, retry, toCall } from "./retry.ts";
import { type RelayRow, relays, type TransactionRow } from "./schema.ts";
import { isUnfinished } from "./settle.ts";

/** By a relay's id, the higher gas limit with which its failed call would now succeed. */
export type NeededGas = Map<string, number>;

const isBatch = ({ to }: RpcTransactionReceipt): boolean =>
  to?.toLowerCase() === BATCHER_ADDRESS.toLowerCase();

/** By index, the revert data of the calls that failed. Nothing if no batch ran to its end. */
function failuresOf(
  { sender }: TransactionRow,
  receipt: RpcTransactionReceipt,
): Map<number, Hex> | undefined {
  const hasRun = isBatch(receipt) && receipt.status === "0x1" && receipt.logs.length > 0;
  return hasRun ? failuresIn(receipt.logs, sender) : undefined;
}

function unfinishedIn(db: Database, { id }: TransactionRow): Promise<RelayRow[]> {
  return db
    .select()
    .from(relays)
    .where(and(eq(relays.transactionId, id), isUnfinished))
    .orderBy(relays.position);
}

/** A receipt does not say whether a call ran out of gas, so each one that failed is simulated again. */
export async function measureFailedCalls(
  { db, chain }: Context,
  transaction: TransactionRow,
  receipt: RpcTransactionReceipt,
): Promise<NeededGas> {
  const failures = failuresOf(transaction, receipt);
  const failed = failures?.size
    ? (await unfinishedIn(db, transaction)).filter(({ batchIndex }) => failures.has(batchIndex ?? -1))
    : [];
  if (failed.length === 0) return new Map();
  const measured = await measureAgain(chain, failed.map(toCall));
  return new Map(
    failed.flatMap(({ id }, index) => {
      const needs = measured[index]?.needs;
      return needs ? [[id, needs]] : [];
    }),
  );
}

/**
 * Closes a transaction whose receipt is confirmed, after the spends in that receipt are stored. A relay that it did
 * not land is tried again if it lacked gas. Otherwise it is marked as refused, and fails once it is proved that nobody
 * else has landed it.
 */
export async function settleTransaction(
  { kinds, chain }: Context,
  tx: Database,
  transaction: TransactionRow,
  receipt: RpcTransactionReceipt,
  needed: NeededGas,
): Promise<void> {
  await recordCost(tx, transaction, receipt);

  const failures = failuresOf(transaction, receipt);
  // No call can make the batcher revert: only a transaction with too little gas does.
  const wasStarved = isBatch(receipt) && receipt.status !== "0x1";
  if (receipt.status !== "0x1") forgetPrices(chain);
  for (const relay of await unfinishedIn(tx, transaction)) {
    const it = eq(relays.id, relay.id);
    const revertData = failures ? failures.get(relay.batchIndex ?? -1) : "0x";
    const reason = revertData
      ? explain(kinds, relay, revertData)
      : "The contract took the call, but logged nothing that matches it.";
    const refusal = { refusedAt: Number(receipt.blockNumber), reason };

    if (relay.reorged) await requeue(tx, it);
    else if ((wasStarved || needed.has(relay.id)) && relay.retries < MOST_RETRIES)
      await retry(tx, it, needed.get(relay.id));
    else await tx.update(relays).set(refusal).where(it);
  }
}
