import { and, eq, inArray } from "drizzle-orm";
import { type Address, formatLog, type RpcTransactionReceipt } from "viem";
import { confirmedNumber } from "../../chain/confirmations.ts";
import type { Header } from "../../chain/headers.ts";
import type { Database } from "../../db/database.ts";
import type { MinedLog } from "../../indexer/handler.ts";
import { assertCanonical, newestIndexedBlock, writeUnlessRewound } from "../../indexer/indexed-blocks.ts";
import type { IndexedBlock } from "../../indexer/schema.ts";
import type { RelayerContext } from "../context.ts";
import { requeue } from "../queue/enqueue.ts";
import { relays, relayTransactions, type TransactionRow } from "../schema.ts";
import { toUnsigned } from "../transactions.ts";
import { isUnfinished } from "./finish-relays.ts";
import { measureFailedCalls, type NeededGas, settleTransaction } from "./settle-transaction.ts";
import { storeSpends } from "./spend-logs.ts";

export type Tracked = { unmined: TransactionRow[]; nonces: Map<Address, number> };

/** A cache that saves requests to the node. Nothing depends on it surviving a restart. */
type Cache = {
  /** Each sender's next nonce, at one head. */
  head?: Header;
  nonces: Map<Address, number>;
  /**
   * By transaction: when its receipt was last asked for, and the time and block at which it was first found missing.
   */
  receipts: Map<number, { askedAt: number; missing?: { since: number; block: number } }>;
};

const RECEIPT_RETRY_MS = 1_000;

/**
 * Finds out what became of the open transactions, and settles those in confirmed blocks. It asks for a nonce once for
 * each new block, and about a mined transaction nothing more until its block has its confirmations.
 */
export function tracker(context: RelayerContext): (open: TransactionRow[]) => Promise<Tracked> {
  const cache: Cache = { nonces: new Map(), receipts: new Map() };
  return (open) => track(context, cache, open);
}

async function track(context: RelayerContext, cache: Cache, open: TransactionRow[]): Promise<Tracked> {
  if (open.length === 0) return { unmined: [], nonces: new Map() };
  const { db, chain, indexer } = context;
  const head = await chain.head.paced();
  if (cache.head !== head) Object.assign(cache, { head, nonces: new Map() });
  for (const id of cache.receipts.keys()) if (!open.some((one) => one.id === id)) cache.receipts.delete(id);
  const confirmed = open.some(({ minedIn }) => minedIn !== null) ? await confirmedNumber(chain, head) : -1;

  // Read before the receipts: once a nonce is used, the receipt of whatever used it exists.
  const unplaced = open.filter(({ minedIn }) => minedIn === null || minedIn > head.number);
  const senders = new Set(unplaced.map(({ sender }) => sender).filter((sender) => !cache.nonces.has(sender)));
  const blockNumber = chain.lagSeconds ? BigInt(head.number) : undefined;
  await Promise.all(
    [...senders].map(async (address) =>
      cache.nonces.set(address, await chain.client.getTransactionCount({ address, blockNumber })),
    ),
  );
  const unmined = unplaced.filter(({ sender, nonce }) => nonce >= (cache.nonces.get(sender) ?? 0));
  await setMinedIn(db, unmined, null);
  for (const { id } of unmined) cache.receipts.delete(id);

  const due = open.filter((transaction) => {
    const askedAt = cache.receipts.get(transaction.id)?.askedAt ?? 0;
    const mayAskAgain = !chain.lagSeconds || Date.now() - askedAt >= RECEIPT_RETRY_MS;
    return !unmined.includes(transaction) && (transaction.minedIn ?? -1) <= confirmed && mayAskAgain;
  });
  if (due.some(({ minedIn }) => minedIn !== null || chain.confirmations === 0))
    await indexer.refresh(chain.id);
  for (const transaction of due) await checkReceipt(context, cache, head, transaction);
  return { unmined, nonces: new Map(cache.nonces) };
}

async function setMinedIn(
  db: Database,
  transactions: TransactionRow[],
  minedIn: number | null,
): Promise<void> {
  const ids = transactions.filter((transaction) => transaction.minedIn !== minedIn).map(({ id }) => id);
  if (ids.length > 0)
    await db.update(relayTransactions).set({ minedIn }).where(inArray(relayTransactions.id, ids));
}

async function checkReceipt(
  context: RelayerContext,
  cache: Cache,
  head: Header,
  transaction: TransactionRow,
): Promise<void> {
  const { db, chain, indexer } = context;
  const receipt = await findReceipt(context, transaction);
  const missing = receipt
    ? undefined
    : (cache.receipts.get(transaction.id)?.missing ?? { since: Date.now(), block: head.number });
  cache.receipts.set(transaction.id, { askedAt: Date.now(), missing });
  await setMinedIn(db, [transaction], receipt ? Number(receipt.blockNumber) : null);

  if (missing) {
    // A node that lags has no receipt either.
    const patience = Math.max(chain.lagSeconds ?? 0, chain.relaying.stuckSeconds);
    if (Date.now() - missing.since < patience * 1000) return;
    await indexer.refresh(chain.id);
  }
  const cursor = await newestIndexedBlock(db, chain.id);
  if (!cursor || cursor.number < Number(missing?.block ?? receipt?.blockNumber)) return;

  // What the node has just said and the stored logs must be of one fork.
  const tip = await chain.head.paced();
  if (cursor.number > tip.number || (await chain.headers.hashAt(tip, cursor.number)) !== cursor.hash) return;
  if (receipt) await assertCanonical(chain, tip, receipt);
  const needed = receipt ? await measureFailedCalls(context, transaction, receipt) : new Map();
  await writeUnlessRewound(db, cursor, (tx) =>
    receipt ? settle(context, tx, transaction, receipt, needed) : abandonNonce(tx, transaction, cursor),
  );
}

async function findReceipt(
  { chain }: RelayerContext,
  { hashes }: TransactionRow,
): Promise<RpcTransactionReceipt | undefined> {
  for (const hash of hashes) {
    const receipt = await chain.client.request({ method: "eth_getTransactionReceipt", params: [hash] });
    if (receipt) return receipt;
  }
  return undefined;
}

/** The receipt's own logs confirm its relays, also where the indexer is kept from reading their contract. */
async function settle(
  context: RelayerContext,
  tx: Database,
  transaction: TransactionRow,
  receipt: RpcTransactionReceipt,
  needed: NeededGas,
): Promise<void> {
  if ((await tx.$count(relays, and(eq(relays.transactionId, transaction.id), isUnfinished))) > 0) {
    const logs = receipt.logs.map((log) => formatLog(log) as MinedLog);
    const { hooks, chain } = context;
    // Whichever version was mined, it begins with the calls of the newest.
    const mined = {
      from: transaction.sender,
      to: receipt.to,
      input: toUnsigned(transaction).data ?? "0x",
      logs,
    };
    await storeSpends(tx, hooks, chain.id, [...hooks.spendsIn(logs), ...hooks.spendsOf(mined)]);
  }
  await settleTransaction(context, tx, transaction, receipt, needed);
}

/**
 * Handles a nonce that a transaction which is not ours has used, in a confirmed block. The row stays, so that the nonce
 * is not signed again. If the node only made it look so, no harm is done: the contract spends each authorization once,
 * and a requeued relay is simulated before it is paid for.
 */
async function abandonNonce(tx: Database, { id }: TransactionRow, cursor: IndexedBlock): Promise<void> {
  const carried = eq(relays.transactionId, id);
  await requeue(tx, and(carried, isUnfinished));
  await tx.update(relays).set({ transactionId: null, batchIndex: null, gasCharged: 0 }).where(carried);
  await tx
    .update(relayTransactions)
    .set({ settled: true, minedIn: cursor.number })
    .where(eq(relayTransactions.id, id));
}
