import { and, eq, inArray, isNotNull, lte } from "drizzle-orm";
import type { Address, RpcTransactionReceipt } from "viem";
import { nowSeconds } from "../../protocol/time.ts";
import type { Database } from "../db/database.ts";
import { isStillIndexed, type Mark, readCursor } from "../indexer/progress.ts";
import type { Context } from "./context.ts";
import { requeue } from "./enqueue.ts";
import { relays, relayTransactions, type TransactionRow } from "./schema.ts";
import { failRelays, isUnfinished } from "./settle.ts";
import { settleTransaction } from "./settle-transaction.ts";

export type Tracked = { unmined: TransactionRow[]; nonces: Map<Address, number> };

/** Finds out what became of the open transactions, and settles those in blocks that the indexer has read. */
export async function track(context: Context, open: TransactionRow[]): Promise<Tracked> {
  const { db, chain, indexer } = context;
  // Read before the receipts: once a nonce is used, the receipt of whatever used it exists.
  const senders = [...new Set(open.map(({ sender }) => sender))];
  const nonces = new Map(
    await Promise.all(
      senders.map(async (address) => [address, await chain.client.getTransactionCount({ address })] as const),
    ),
  );
  const isUsed = ({ sender, nonce }: TransactionRow): boolean => nonce < (nonces.get(sender) ?? 0);

  const unmined = open.filter((transaction) => !isUsed(transaction));
  const unseated = unmined.filter(({ minedIn }) => minedIn !== null).map(({ id }) => id);
  if (unseated.length > 0)
    await db.update(relayTransactions).set({ minedIn: null }).where(inArray(relayTransactions.id, unseated));

  const used = open.filter(isUsed);
  if (used.some(({ minedIn }) => minedIn === null)) await indexer.refresh(chain.id);
  const cursor = used.length > 0 ? await cursorFor(context) : undefined;
  for (const transaction of used) {
    if (transaction.minedIn === null || (cursor && transaction.minedIn <= cursor.number))
      await checkReceipt(context, transaction, cursor);
  }
  return { unmined, nonces };
}

/** Fails the relays that a simulation refused, once the logs up to its block are read and did not confirm them. */
export async function failRefused(context: Context): Promise<void> {
  const { db, chain, indexer } = context;
  const refused = and(eq(relays.chainId, chain.id), isUnfinished, isNotNull(relays.refusedAt));
  if ((await db.select({ id: relays.id }).from(relays).where(refused).limit(1)).length === 0) return;
  await indexer.refresh(chain.id);
  const cursor = await cursorFor(context);
  if (cursor)
    await db.transaction((tx) => failRelays(tx, and(refused, lte(relays.refusedAt, cursor.number))));
}

/** The block up to which the logs of every contract with an unfinished relay are in the database. */
function cursorFor({ db, chain }: Context): Promise<Mark | undefined> {
  return readCursor(
    db,
    chain.id,
    db
      .select({ contract: relays.contract })
      .from(relays)
      .where(and(eq(relays.chainId, chain.id), isUnfinished)),
  );
}

async function checkReceipt(context: Context, transaction: TransactionRow, cursor?: Mark): Promise<void> {
  const { db } = context;
  const receipt = await findReceipt(context, transaction);
  if (!receipt) return cursor && giveUpIfLost(context, transaction, cursor);

  const minedIn = Number(receipt.blockNumber);
  await db.update(relayTransactions).set({ minedIn }).where(eq(relayTransactions.id, transaction.id));
  if (cursor && minedIn <= cursor.number)
    await ifOnFork(context, cursor, (tx) => settleTransaction(context, tx, transaction, receipt));
}

/** Writes only if what the node has just said and the stored logs are of the same fork. */
async function ifOnFork(
  { db, chain }: Context,
  cursor: Mark,
  write: (tx: Database) => Promise<void>,
): Promise<void> {
  if ((await chain.client.getBlock({ blockNumber: BigInt(cursor.number) })).hash !== cursor.hash) return;
  await db.transaction(async (tx) => {
    if (await isStillIndexed(tx, cursor)) await write(tx);
  });
}

async function findReceipt(
  { chain }: Context,
  { hashes }: TransactionRow,
): Promise<RpcTransactionReceipt | undefined> {
  for (const hash of hashes) {
    const receipt = await chain.client.request({ method: "eth_getTransactionReceipt", params: [hash] });
    if (receipt) return receipt;
  }
  return undefined;
}

/**
 * Something that is not ours has used the nonce, in a block that the indexer has read. The row stays, so that
 * the nonce is never signed for other calls. If a lagging node only made it look so, no harm is done: the
 * contract spends each authorization once, and a requeued one is simulated before it is paid for.
 */
async function giveUpIfLost(context: Context, transaction: TransactionRow, cursor: Mark): Promise<void> {
  const { client, relaying } = context.chain;
  const { id, sender, nonce, signedAt } = transaction;
  if (nowSeconds() - signedAt < 2 * relaying.stuckSeconds) return;
  // A node forgets old state, so this can fail until the indexer has caught up.
  const used = await client
    .getTransactionCount({ address: sender, blockNumber: BigInt(cursor.number) })
    .catch(() => 0);
  if (nonce >= used) return;
  await ifOnFork(context, cursor, async (tx) => {
    const carried = eq(relays.transactionId, id);
    await requeue(tx, and(carried, isUnfinished));
    await tx.update(relays).set({ transactionId: null, batchIndex: null, gasCharged: 0 }).where(carried);
    await tx
      .update(relayTransactions)
      .set({ settled: true, minedIn: cursor.number })
      .where(eq(relayTransactions.id, id));
  });
}
