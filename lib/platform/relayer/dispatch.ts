import { and, eq, inArray, isNull, lt, ne, notInArray, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Address, Hex } from "viem";
import { least, sum } from "../../protocol/amount.ts";
import { BATCHER_ADDRESS, type BatchCall, encodeBatch, gasForBatch } from "../../protocol/batch.ts";
import { rowsOf } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import type { Context } from "./context.ts";
import { explain } from "./explain.ts";
import type { Fees } from "./fees.ts";
import { type RelayRow, relays, relayTransactions, type TransactionRow } from "./schema.ts";
import { BATCH_SIZE, simulate } from "./simulate.ts";
import { nextNonce, storeNew } from "./transactions.ts";

type Queued = Pick<
  RelayRow,
  "position" | "contract" | "data" | "gasLimit" | "gasReserved" | "symbol" | "decimals"
>;

/** Under Ethereum's cap on one transaction. */
const MAX_BATCH_GAS = 15_000_000n;
/** Under the 128 KiB that nodes pass on. */
const MAX_BATCH_BYTES = 100_000;

export const isWaiting = (chainId: number): ReturnType<typeof and> =>
  and(eq(relays.chainId, chainId), eq(relays.status, "queued"), isNull(relays.refusedAt));

/** For a batch. */
export const isReady = (chainId: number): ReturnType<typeof and> =>
  and(isWaiting(chainId), isNull(relays.sender));

const toCall = ({ contract, data, gasLimit }: Queued): BatchCall => ({ to: contract, data, gas: gasLimit });

/** Builds and stores one sender's next batch from the front of the queue. */
export async function dispatch(
  context: Context,
  sender: Address,
  fees: Fees,
  unmined: TransactionRow[],
): Promise<TransactionRow | "too poor" | undefined> {
  const { client } = context.chain;
  const queued = await frontOfQueue(context, sender);
  if (queued.length === 0) return undefined;

  const [balance, block] = await Promise.all([client.getBalance({ address: sender }), client.getBlock()]);
  const spare =
    balance - sum(unmined.filter((other) => other.sender === sender).map(({ maxCost }) => maxCost));
  const affordable = fitting(queued, least(MAX_BATCH_GAS, block.gasLimit, spare / (fees.maxFeePerGas || 1n)));
  if (affordable.length === 0) return "too poor";

  const batch = await passing(context, affordable);
  if (batch.length === 0) return undefined;
  const calls = batch.map(toCall);
  const unsigned = {
    ...fees,
    nonce: await nextNonce(context, sender),
    to: BATCHER_ADDRESS,
    data: encodeBatch(calls),
    gas: gasForBatch(calls),
  };
  return storeNew(context, sender, unsigned, (tx, id) => attach(tx, id, batch));
}

/**
 * A wallet's ordered relays wait while it has one that is unmined, so that its balance is simulated as it will
 * be, or one that is unsettled with another sender, so that only this sender's nonces decide their order.
 */
function frontOfQueue({ db, chain }: Context, sender: Address): Promise<Queued[]> {
  const sent = alias(relays, "sent");
  const waiting = db
    .select({ wallet: sent.wallet })
    .from(sent)
    .innerJoin(relayTransactions, eq(relayTransactions.id, sent.transactionId))
    .where(
      and(
        eq(sent.chainId, chain.id),
        eq(sent.status, "submitted"),
        eq(sent.ordered, true),
        or(isNull(relayTransactions.minedIn), ne(relayTransactions.sender, sender)),
      ),
    );
  const { position, contract, data, gasLimit, gasReserved, symbol, decimals } = relays;
  return db
    .select({ position, contract, data, gasLimit, gasReserved, symbol, decimals })
    .from(relays)
    .where(and(isReady(chain.id), or(eq(relays.ordered, false), notInArray(relays.wallet, waiting))))
    .orderBy(position)
    .limit(BATCH_SIZE);
}

/** The longest start of the queue that is sure to fit. Each reservation covers a whole transaction. */
function fitting(queued: Queued[], gas: bigint): Queued[] {
  let [gasLeft, bytesLeft] = [Number(gas), MAX_BATCH_BYTES];
  const end = queued.findIndex(({ gasReserved, data }) => {
    gasLeft -= gasReserved;
    bytesLeft -= data.length / 2;
    return gasLeft < 0 || bytesLeft < 0;
  });
  return end === -1 ? queued : queued.slice(0, end);
}

/** Those that would succeed now. The rest are marked as refused, unless something still unmined might cure them. */
async function passing(context: Context, queued: Queued[]): Promise<Queued[]> {
  const { db, chain } = context;
  const outcomes = await simulate(chain, queued.map(toCall));
  const firstFailure = outcomes.findIndex(({ ok }) => !ok);
  if (firstFailure === -1) return queued;

  const earlierUnmined = await db
    .select({ id: relays.id })
    .from(relays)
    .innerJoin(relayTransactions, eq(relayTransactions.id, relays.transactionId))
    .where(
      and(
        eq(relays.chainId, chain.id),
        eq(relays.status, "submitted"),
        isNull(relayTransactions.minedIn),
        lt(relays.position, queued.at(-1)?.position ?? 0),
      ),
    )
    .limit(1);
  if (earlierUnmined.length > 0) return queued.slice(0, firstFailure);

  const refusedAt = Number(await chain.client.getBlockNumber());
  for (const [index, relay] of queued.entries()) {
    const { ok, revertData = "0x" } = outcomes[index] ?? {};
    if (!ok) await markRefused(context, relay, revertData, refusedAt);
  }
  return queued.filter((_, index) => outcomes[index]?.ok);
}

export async function markRefused(
  { db, kinds }: Context,
  relay: Queued,
  revertData: Hex,
  refusedAt: number,
): Promise<void> {
  const stillQueued = and(eq(relays.position, relay.position), eq(relays.status, "queued"));
  await db
    .update(relays)
    .set({ refusedAt, reason: explain(kinds, relay, revertData) })
    .where(stillQueued);
}

/**
 * A relay that ended since it was picked stays as it is, and its call fails on chain without harm. If another
 * instance has sent one, this throws, and the transaction is never stored.
 */
export async function attach(tx: Database, transactionId: number, batch: Queued[]): Promise<void> {
  const picked = inArray(
    relays.position,
    batch.map(({ position }) => position),
  );
  const rows = await tx
    .select({ transactionId: relays.transactionId })
    .from(relays)
    .where(picked)
    .for("update");
  if (rows.some((row) => row.transactionId !== null))
    throw new Error("Another instance has sent these relays.");
  const seats = rowsOf(
    relays,
    batch.map(({ position }, batchIndex) => ({ position, batchIndex })),
  );
  await tx.execute(sql`
    update ${relays} as relay set
      status = case when relay.status = 'queued' then 'submitted' else relay.status end,
      transaction_id = ${transactionId}, batch_index = seat.batch_index, gas_charged = null
    from ${seats} as seat where relay.position = seat.position
  `);
}
