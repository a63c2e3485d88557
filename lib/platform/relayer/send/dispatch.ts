import { and, eq, inArray, isNull, min, ne, notInArray, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Address, Hex } from "viem";
import { MAX_TRANSACTION_GAS } from "../../../protocol/chain/gas-schedule.ts";
import { rowsOf } from "../../db/bulk.ts";
import type { Database } from "../../db/database.ts";
import type { RelayerContext } from "../context.ts";
import { explainRelayRevert } from "../explain.ts";
import { readMarket } from "../gas/fees.ts";
import { constraintsFor, countThatMayFit, fitBatch, type Obstacle } from "../gas/fit.ts";
import type { NodeLimits } from "../gas/node-limits.ts";
import { readSchedule } from "../gas/prices.ts";
import { measureAgain, paddingAfter, raiseGasLimit } from "../queue/retry.ts";
import { type RelayRow, relays, relayTransactions, type TransactionRow } from "../schema.ts";
import { BATCH_SIZE, toCall } from "../simulate.ts";
import { committedBy, nextNonce, storeNew } from "../transactions.ts";

/** "earlier unmined" means that the relays fail now, and that a transaction in flight might cure them. */
type Dispatched = TransactionRow | Obstacle | "earlier unmined" | undefined;

export const isWaiting = (chainId: number): ReturnType<typeof and> =>
  and(eq(relays.chainId, chainId), eq(relays.status, "queued"), isNull(relays.refusedAt));

/** True of a relay that can go in a batch. */
export const isReady = (chainId: number): ReturnType<typeof and> =>
  and(isWaiting(chainId), isNull(relays.sender));

/** Builds and stores one sender's next batch from the front of the queue. */
export async function dispatch(
  context: RelayerContext,
  sender: Address,
  limits: NodeLimits,
  unmined: TransactionRow[],
): Promise<Dispatched> {
  const { chain } = context;
  const front = await frontOfQueue(context, sender);
  if (front.length === 0) return undefined;
  // A relay that needs a gas reservoir goes alone, and after the others, since it takes a much fuller wallet.
  const plain = front.filter(({ reservoir }) => reservoir === 0);
  const queued = plain.length > 0 ? plain : front.slice(0, 1);

  const [market, balance, schedule] = await Promise.all([
    readMarket(chain, limits),
    chain.client.getBalance({ address: sender }),
    readSchedule(chain),
  ]);
  if (market.baseFee > chain.relaying.feeCeiling) return { cause: "ceiling", market };
  const room = constraintsFor(chain, market, limits, balance - committedBy(sender, unmined));
  const count = countThatMayFit(queued.map(toCall), schedule, room);
  if (count === 0) return { cause: "funds", market };

  const passed = await keepPassing(context, queued.slice(0, count));
  if (passed === "earlier unmined") return passed;
  if (passed.length === 0) return undefined;
  const padding = paddingAfter(Math.max(...passed.map(({ retries }) => retries)));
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
 * The next relays for this sender. A wallet's ordered relays wait in two cases. While it has an unmined one, a
 * simulation would see the wrong balance. While it has an unsettled one with another sender, nonces would not decide
 * their order.
 */
function frontOfQueue({ db, chain }: RelayerContext, sender: Address): Promise<RelayRow[]> {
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
  return db
    .select()
    .from(relays)
    .where(and(isReady(chain.id), or(eq(relays.ordered, false), notInArray(relays.wallet, waiting))))
    .orderBy(relays.position)
    .limit(BATCH_SIZE);
}

/**
 * Returns the relays that would succeed now, with a higher gas limit where they need one and their budget allows it.
 * The rest are marked as refused, unless an unmined transaction might make them valid. Those wait, and so do their
 * wallets' later relays.
 */
async function keepPassing(
  context: RelayerContext,
  stored: RelayRow[],
): Promise<RelayRow[] | "earlier unmined"> {
  const { db, chain } = context;
  const outcomes = await measureAgain(chain, stored.map(toCall));
  const hasFailure = outcomes.some(({ ok }) => !ok);
  const firstUnmined = hasFailure ? await firstUnminedByContract(context) : new Map<Address, number>();
  const passed: RelayRow[] = [];
  const waiting: RelayRow[] = [];
  let head: number | undefined;

  for (const [index, relay] of stored.entries()) {
    const { ok, needs, revertData = "0x" } = outcomes[index] ?? {};
    const mayBecomeValid = !ok && (firstUnmined.get(relay.contract) ?? relay.position) < relay.position;
    const isBehind =
      relay.ordered && waiting.some(({ ordered, wallet }) => ordered && wallet === relay.wallet);
    if (mayBecomeValid || isBehind) waiting.push(relay);
    else if (
      ok &&
      (!needs || (await db.transaction((tx) => raiseGasLimit(context, tx, relay.position, needs))))
    )
      passed.push({ ...relay, gasLimit: needs ?? relay.gasLimit });
    else {
      head ??= (await chain.head.fresh()).number;
      await markRefused(context, relay, ok ? "0x" : revertData, head);
    }
  }
  return passed.length === 0 && waiting.length > 0 ? "earlier unmined" : passed;
}

/** The place in the queue of each contract's oldest relay that is sent and not yet mined. */
async function firstUnminedByContract({ db, chain }: RelayerContext): Promise<Map<Address, number>> {
  const rows = await db
    .select({ contract: relays.contract, position: min(relays.position) })
    .from(relays)
    .innerJoin(relayTransactions, eq(relayTransactions.id, relays.transactionId))
    .where(
      and(eq(relays.chainId, chain.id), eq(relays.status, "submitted"), isNull(relayTransactions.minedIn)),
    )
    .groupBy(relays.contract);
  return new Map(rows.map(({ contract, position }) => [contract, Number(position)]));
}

export async function markRefused(
  { db, hooks }: RelayerContext,
  relay: RelayRow,
  revertData: Hex,
  refusedAt: number,
): Promise<void> {
  const stillQueued = and(eq(relays.position, relay.position), eq(relays.status, "queued"));
  await db
    .update(relays)
    .set({ refusedAt, reason: explainRelayRevert(hooks, relay, revertData) })
    .where(stillQueued);
}

/**
 * Links relays to the transaction that carries them. One that has ended since it was picked keeps its status, and its
 * call fails on chain without harm. If another instance has sent one, this throws, and the transaction is never stored.
 */
export async function attach(tx: Database, transactionId: number, batch: RelayRow[]): Promise<void> {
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
  const places = rowsOf(
    relays,
    batch.map(({ position }, batchIndex) => ({ position, batchIndex })),
  );
  await tx.execute(sql`
    update ${relays} as relay set
      status = case when relay.status = 'queued' then 'submitted' else relay.status end,
      transaction_id = ${transactionId}, batch_index = place.batch_index, gas_charged = null
    from ${places} as place where relay.position = place.position
  `);
}
