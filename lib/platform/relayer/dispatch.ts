import { and, eq, inArray, isNull, lt, ne, notInArray, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Address, Hex } from "viem";
import { MAX_TRANSACTION_GAS } from "../../protocol/gas-schedule.ts";
import { rowsOf } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import type { Context } from "./context.ts";
import { explain } from "./explain.ts";
import { readMarket } from "./fees.ts";
import { fitBatch, mayFit, type Obstacle, roomFor } from "./fit.ts";
import type { NodeLimits } from "./node-limits.ts";
import { readSchedule } from "./prices.ts";
import { measureAgain, toCall } from "./retry.ts";
import { type RelayRow, relays, relayTransactions, type TransactionRow } from "./schema.ts";
import { BATCH_SIZE } from "./simulate.ts";
import { committedBy, nextNonce, storeNew } from "./transactions.ts";

type Queued = Pick<
  RelayRow,
  "position" | "contract" | "data" | "gasLimit" | "reservoir" | "retries" | "symbol" | "decimals"
>;

/** "earlier unmined" means that the first relay fails now, and that a transaction in flight might cure it. */
type Dispatched = TransactionRow | Obstacle | "earlier unmined" | undefined;

export const isWaiting = (chainId: number): ReturnType<typeof and> =>
  and(eq(relays.chainId, chainId), eq(relays.status, "queued"), isNull(relays.refusedAt));

/** For a batch. */
export const isReady = (chainId: number): ReturnType<typeof and> =>
  and(isWaiting(chainId), isNull(relays.sender));

/** Builds and stores one sender's next batch from the front of the queue. */
export async function dispatch(
  context: Context,
  sender: Address,
  limits: NodeLimits,
  unmined: TransactionRow[],
): Promise<Dispatched> {
  const { chain } = context;
  const front = await frontOfQueue(context, sender);
  if (front.length === 0) return undefined;
  // One that needs a reservoir goes alone, and after the others, since it takes a much fuller wallet.
  const plain = front.filter(({ reservoir }) => reservoir === 0);
  const queued = plain.length > 0 ? plain : front.slice(0, 1);

  const [market, balance, schedule] = await Promise.all([
    readMarket(chain, limits),
    chain.client.getBalance({ address: sender }),
    readSchedule(chain),
  ]);
  if (market.baseFee > chain.relaying.feeCeiling) return { cause: "ceiling", market };
  const room = roomFor(chain, market, limits, balance - committedBy(sender, unmined));
  const count = mayFit(queued.map(toCall), schedule, room);
  if (count === 0) return { cause: "funds", market };

  const passed = await passing(context, queued.slice(0, count));
  if (passed === "earlier unmined") return passed;
  if (passed.length === 0) return undefined;
  // Each time that the chain's own quote has proved too low, the next batch allows more for it.
  const padding = 4 ** Math.max(...passed.map(({ retries }) => retries));
  const reservoir = passed[0]?.reservoir;
  const leastGas = reservoir ? BigInt(MAX_TRANSACTION_GAS + reservoir) : 0n;
  const [plan, nonce] = await Promise.all([
    fitBatch(chain, passed.map(toCall), room, { padding, leastGas }),
    nextNonce(context, sender),
  ]);
  if ("cause" in plan) return plan;
  return storeNew(context, sender, { ...plan.unsigned, nonce }, (tx, id) =>
    attach(tx, id, passed.slice(0, plan.calls)),
  );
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
  const { position, contract, data, gasLimit, reservoir, retries, symbol, decimals } = relays;
  return db
    .select({ position, contract, data, gasLimit, reservoir, retries, symbol, decimals })
    .from(relays)
    .where(and(isReady(chain.id), or(eq(relays.ordered, false), notInArray(relays.wallet, waiting))))
    .orderBy(position)
    .limit(BATCH_SIZE);
}

/**
 * Those that would succeed now, with a higher gas limit where they need one. The rest are marked as refused, unless
 * something still unmined might cure them.
 */
async function passing(context: Context, stored: Queued[]): Promise<Queued[] | "earlier unmined"> {
  const { db, chain } = context;
  const outcomes = await measureAgain(chain, stored.map(toCall));
  const queued = stored.map((relay, index) => ({
    ...relay,
    gasLimit: outcomes[index]?.needs ?? relay.gasLimit,
  }));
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
  if (earlierUnmined.length > 0) return firstFailure > 0 ? queued.slice(0, firstFailure) : "earlier unmined";

  const refusedAt = (await chain.head.fresh()).number;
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
    batch.map(({ position, gasLimit }, batchIndex) => ({ position, gasLimit, batchIndex })),
  );
  await tx.execute(sql`
    update ${relays} as relay set
      status = case when relay.status = 'queued' then 'submitted' else relay.status end,
      transaction_id = ${transactionId}, batch_index = seat.batch_index, gas_limit = seat.gas_limit, gas_charged = null
    from ${seats} as seat where relay.position = seat.position
  `);
}
