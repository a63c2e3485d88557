import { and, eq } from "drizzle-orm";
import type { Hex, RpcTransactionReceipt } from "viem";
import { BATCHER_ADDRESS, failuresIn } from "../../../protocol/chain/batcher.ts";
import type { Database } from "../../db/database.ts";
import type { RelayerContext } from "../context.ts";
import { explainRelayRevert } from "../explain.ts";
import { forgetPrices } from "../gas/prices.ts";
import { requeue } from "../queue/enqueue.ts";
import { MOST_RETRIES, measureAgain, raiseGasLimit, retry } from "../queue/retry.ts";
import { type RelayRow, relays, type TransactionRow } from "../schema.ts";
import { toCall } from "../simulate.ts";
import { toUnsigned } from "../transactions.ts";
import { isUnfinished } from "./finish-relays.ts";
import { recordCost } from "./record-cost.ts";

/** By a relay's id, the higher gas limit with which its failed call would now succeed. */
export type NeededGas = Map<string, number>;

const isBatch = ({ to }: RpcTransactionReceipt): boolean =>
  to?.toLowerCase() === BATCHER_ADDRESS.toLowerCase();

/** The revert data of the calls that failed, by their index. Gives nothing unless a batch ran to its end. */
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
  { db, chain }: RelayerContext,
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

/** No call can make the batcher revert: only too little gas does. Any other transaction shows it by using all its gas. */
function ranOutOfGas(transaction: TransactionRow, receipt: RpcTransactionReceipt): boolean {
  const usedAll = 64n * BigInt(receipt.gasUsed) >= 63n * toUnsigned(transaction).gas;
  return receipt.status !== "0x1" && (isBatch(receipt) || usedAll);
}

/**
 * Closes a transaction whose receipt is confirmed, after the spends in that receipt are stored. A relay that it did
 * not land is tried again if it lacked gas, or if the node did not take it. Otherwise it is marked as refused, and
 * fails once it is proved that nobody else has landed it.
 */
export async function settleTransaction(
  context: RelayerContext,
  tx: Database,
  transaction: TransactionRow,
  receipt: RpcTransactionReceipt,
  needed: NeededGas,
): Promise<void> {
  await recordCost(tx, transaction, receipt);
  if (receipt.status !== "0x1") forgetPrices(context.chain);

  const failures = failuresOf(transaction, receipt);
  const wasEmptied = receipt.to?.toLowerCase() === transaction.sender.toLowerCase();
  const wasStarved = ranOutOfGas(transaction, receipt);

  async function deservesAnotherTry({ id, position, retries }: RelayRow): Promise<boolean> {
    if (retries >= MOST_RETRIES) return false;
    const gasLimit = needed.get(id);
    return gasLimit ? raiseGasLimit(context, tx, position, gasLimit) : wasEmptied || wasStarved;
  }
  function reasonFor(relay: RelayRow): string {
    if (wasEmptied && relay.reason) return relay.reason;
    const revertData = failures ? failures.get(relay.batchIndex ?? -1) : "0x";
    return revertData
      ? explainRelayRevert(context.hooks, relay, revertData)
      : "The contract took the call, but logged nothing that matches it.";
  }

  for (const relay of await unfinishedIn(tx, transaction)) {
    const it = eq(relays.id, relay.id);
    const refusal = { refusedAt: Number(receipt.blockNumber), reason: reasonFor(relay) };
    if (relay.reorged) await requeue(tx, it);
    else if (await deservesAnotherTry(relay)) await retry(tx, it);
    else await tx.update(relays).set(refusal).where(it);
  }
}
