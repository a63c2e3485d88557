import { and, eq, gte, sql } from "drizzle-orm";
import { isAddressEqual } from "viem";
import { BATCHER_ADDRESS, type BatchCall, decodeBatch } from "../../../protocol/chain/batcher.ts";
import type { RelayerContext } from "../context.ts";
import { higherFees, raisedFees, raiseUp } from "../gas/fees.ts";
import { type Constraints, fitAlone, fitBatch, fitDirect, type Obstacle, type Plan } from "../gas/fit.ts";
import { forgetPrices } from "../gas/prices.ts";
import { requeue } from "../queue/enqueue.ts";
import { relays, relayTransactions, type TransactionRow } from "../schema.ts";
import { isUnfinished } from "../settle/finish-relays.ts";
import { maxCostOf, sign, toUnsigned, type Unsigned } from "../transactions.ts";
import { planTransfer, withWholeBalance } from "./sweep.ts";

// A node that refused a transaction may still have passed it on, so any version of a nonce can be the one that is
// mined. That is safe because a replacement only ever drops calls from the end. The relays that stay are in every
// version, at the same index, so any receipt tells what became of them. Those that are dropped go back to the queue:
// if an older version lands them after all, the logs confirm them, and their contract refuses a second call.

/** What a rebuilt transaction must have, to stand a better chance than the one that was refused. */
export type Remedy = "more gas" | "fewer calls" | "lower cost";

/** Multiples of the chain's quote to try, when the quote itself is what the node refused. */
const PADDINGS = [1, 4, 16];

function callsIn({ to, data }: Unsigned): BatchCall[] | undefined {
  return data && isAddressEqual(to, BATCHER_ADDRESS) ? decodeBatch(data) : undefined;
}

/**
 * Replaces a transaction with the same calls at higher fees, or with as many of them as the fee cap and the wallet
 * allow. Gives nothing if its fees may not rise.
 */
export async function raiseFees(
  context: RelayerContext,
  old: TransactionRow,
  room: Constraints,
): Promise<TransactionRow | Obstacle | undefined> {
  const { chain } = context;
  const unsigned = toUnsigned(old);
  const fees = raisedFees(unsigned, room.market, chain.relaying.feeCeiling);
  if (!fees) return undefined;

  const calls = callsIn(unsigned) ?? [];
  const feeCap = room.limits.get("feeCap");
  const isOverCap = feeCap !== undefined && unsigned.gas * fees.maxFeePerGas > feeCap;
  const mustShrink = calls.length > 1 && (isOverCap || maxCostOf({ ...unsigned, ...fees }) > room.spare);
  const plan = mustShrink
    ? await fitBatch(chain, calls, { ...room, fees })
    : fitAlone({ ...unsigned, ...fees }, room);
  if ("cause" in plan) return plan;
  if (plan.unsigned.maxFeePerGas < raiseUp(unsigned.maxFeePerGas))
    return { cause: "fee cap", market: room.market };
  return replace(context, old, plan.unsigned, mustShrink ? plan.calls : undefined);
}

/** Builds a refused transaction afresh at today's prices. Gives nothing if no new version would fare better. */
export async function rebuild(
  context: RelayerContext,
  old: TransactionRow,
  remedy: Remedy,
  room: Constraints,
): Promise<TransactionRow | undefined> {
  const unsigned = toUnsigned(old);
  const calls = callsIn(unsigned);
  const count = calls?.length ?? 1;
  if (remedy === "fewer calls" && count === 1) return undefined;
  if (remedy !== "fewer calls") forgetPrices(context.chain);

  async function plan(fitting: Constraints, padding: number): Promise<Plan | Obstacle> {
    if (!calls) return planAlone(context, old, fitting, padding);
    const kept = remedy === "fewer calls" ? calls.slice(0, Math.ceil(count / 2)) : calls;
    // A lone call keeps its gas, which may include a reservoir.
    return fitBatch(context.chain, kept, fitting, { padding, leastGas: count === 1 ? unsigned.gas : 0n });
  }
  function isBetter({ calls: planned, unsigned: { gas, maxFeePerGas, value = 0n } }: Plan): boolean {
    if (planned < count) return true;
    return remedy === "more gas"
      ? gas > unsigned.gas
      : maxFeePerGas < unsigned.maxFeePerGas || value < (unsigned.value ?? 0n);
  }

  for (const padding of remedy === "more gas" ? PADDINGS : [1]) {
    // The fees do not fall if that can be avoided, since the node may hold an earlier version.
    let found = await plan({ ...room, fees: higherFees(unsigned, room.fees) }, padding);
    if ("cause" in found) found = await plan(room, padding);
    if ("cause" in found) return undefined;
    if (isBetter(found)) return replace(context, old, found.unsigned, found.calls);
  }
  return undefined;
}

/**
 * Frees the nonce of a single call that the node will not take, as when it screens addresses. The relay stays attached
 * to the empty transaction that takes its place: if that is mined, it is tried again, and in the end fails for `reason`.
 */
export async function replaceWithEmpty(
  context: RelayerContext,
  old: TransactionRow,
  room: Constraints,
  reason: string,
): Promise<TransactionRow | undefined> {
  const unsigned = toUnsigned(old);
  if (!unsigned.data || (callsIn(unsigned)?.length ?? 1) > 1) return undefined;
  const fees = raisedFees(unsigned, room.market, context.chain.relaying.feeCeiling) ?? room.fees;
  const plan = fitAlone(await planTransfer(context.chain, old.sender, old.sender, fees), room);
  if ("cause" in plan) return undefined;
  await context.db
    .update(relays)
    .set({ reason })
    .where(and(eq(relays.transactionId, old.id), isUnfinished));
  return replace(context, old, plan.unsigned);
}

/** Plans a transaction that is not a batch: a call from the bridge's key, a sweep, or an empty one. */
async function planAlone(
  { db, chain }: RelayerContext,
  old: TransactionRow,
  room: Constraints,
  padding: number,
): Promise<Plan | Obstacle> {
  const { to, data, value, gas } = toUnsigned(old);
  if (data) {
    const [relay] = await db
      .select({ gasLimit: relays.gasLimit })
      .from(relays)
      .where(eq(relays.transactionId, old.id));
    return fitDirect(chain, { to, data, value }, relay?.gasLimit ?? Number(gas), room, padding);
  }
  const noFunds: Obstacle = { cause: "funds", market: room.market };
  if (value && room.spare <= 0n) return noFunds;
  const quoted = await planTransfer(chain, old.sender, value ? to : old.sender, room.fees);
  const transfer = { ...quoted, gas: quoted.gas * BigInt(padding) };
  const wanted = value ? withWholeBalance(room.spare, transfer) : transfer;
  return wanted ? fitAlone(wanted, room) : noFunds;
}

/** Stores a new version, and frees the relays beyond its first `calls`. If another instance got there first, nothing changes. */
async function replace(
  context: RelayerContext,
  old: TransactionRow,
  unsigned: Plan["unsigned"],
  calls?: number,
): Promise<TransactionRow> {
  const signed = await sign(context, old.sender, { ...unsigned, nonce: old.nonce }, old.hashes);
  return context.db.transaction(async (tx) => {
    const unchanged = and(
      eq(relayTransactions.id, old.id),
      eq(relayTransactions.raw, old.raw),
      eq(relayTransactions.settled, false),
    );
    const [replaced] = await tx.update(relayTransactions).set(signed).where(unchanged).returning();
    if (!replaced || calls === undefined) return replaced ?? old;

    const dropped = and(eq(relays.transactionId, old.id), gte(relays.batchIndex, calls));
    await requeue(tx, and(dropped, isUnfinished), { retries: sql`${relays.retries}` });
    await tx
      .update(relays)
      .set({ transactionId: null, batchIndex: null, gasCharged: sql`${relays.gasEarlier}` })
      .where(dropped);
    return replaced;
  });
}
