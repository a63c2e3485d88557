import { and, eq, lte } from "drizzle-orm";
import { zeroAddress } from "viem";
import { isNodeFailure, nodeErrorMessage } from "../../platform/chain/failures.ts";
import { secretHider } from "../../platform/config/hide-secrets.ts";
import type { Database } from "../../platform/db/database.ts";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import { readSchedule } from "../../platform/relayer/gas/prices.ts";
import { enqueueRelays } from "../../platform/relayer/queue/enqueue.ts";
import { relays } from "../../platform/relayer/schema.ts";
import type { MessageStatus } from "../../protocol/api/bridge.ts";
import type { GasSchedule } from "../../protocol/chain/gas-schedule.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { awaitFinality } from "./finality.ts";
import { findDelay } from "./find-delay.ts";
import {
  deliveryCall,
  type GatewayCall,
  priceCall,
  refundCall,
  rejectionCall,
  toRelay,
} from "./gateway-calls.ts";
import { owedOn } from "./liquidity.ts";
import { FAILING } from "./problems.ts";
import { type TrackedMessage, trackedMessages } from "./read-messages.ts";
import { type BridgeRow, bridgeMessages, bridges, type MessageRow, type Side } from "./schema.ts";

// Invariant: a refund is sent only after the destination's gateway has closed the id as failed, in a confirmed block.
// Each gateway closes an id once, so nothing that this worker repeats or forgets can pay twice.

const PER_STEP = 50;
/** A receiver could pass every simulation and fail on chain, at the operator's expense. */
const MOST_TRIES = 5;
const WAIT_SECONDS = 3;
const LONGEST_WAIT_SECONDS = 900;

/** Each look costs requests to a node, so a message that has waited long is looked at less often. */
function nextLookAt({ createdAt }: MessageRow): number {
  const age = nowSeconds() - createdAt.getTime() / 1000;
  return nowSeconds() + Math.round(Math.min(Math.max(WAIT_SECONDS, age / 30), LONGEST_WAIT_SECONDS));
}

/** Takes each message that is due one step on. Returns how many milliseconds to wait before the next round. */
export async function advanceBridge(platform: Platform): Promise<number> {
  const { db, log } = platform;
  const [bridge] = await db.select().from(bridges);
  if (!bridge) return IDLE_MS;
  const due = await trackedMessages(db)
    .where(lte(bridgeMessages.dueAt, nowSeconds()))
    .orderBy(bridgeMessages.dueAt, bridgeMessages.position)
    .limit(PER_STEP);
  // One chain's outage must not hold up what goes the other way, so a route is given up for this step once it fails.
  const failures = new Map<string, unknown>();
  for (const tracked of due) {
    const { message, delivery } = tracked;
    const route = `${delivery ? "refund" : "delivery"} from ${message.chainId}`;
    try {
      if (failures.has(route) && !endOf(tracked)) throw failures.get(route);
      await advance(platform, bridge, tracked);
    } catch (err) {
      if (err !== failures.get(route))
        log.warn({ err }, "A bridge message could not be advanced, and will be tried again");
      if (isNodeFailure(err)) failures.set(route, err);
      const note = `${FAILING} ${nodeErrorMessage(err, secretHider(platform.config))}`;
      await db
        .update(bridgeMessages)
        .set({ note, dueAt: nextLookAt(message) })
        .where(and(eq(bridgeMessages.id, message.id), eq(bridgeMessages.version, message.version)));
    }
  }
  return due.length === PER_STEP ? 0 : IDLE_MS / 2;
}

function endOf({ message, delivery, refund }: TrackedMessage): MessageStatus | undefined {
  if (refund) return refund.result;
  if (delivery?.result === "delivered") return "delivered";
  return delivery && message.amount === 0n && !message.refunding.callOnRevert ? "failed" : undefined;
}

function nextCall(
  bridge: BridgeRow,
  { message, delivery }: TrackedMessage,
  schedule: GasSchedule,
): GatewayCall {
  const { id, sender, receiver, toAsset: asset, toAmount: amount, payload, rejection } = message;
  if (delivery) return refundCall(message, bridge, schedule);
  return rejection
    ? rejectionCall(id, rejection, schedule)
    : deliveryCall({ id, sender, receiver, asset, amount }, payload, bridge.deliveryGas, schedule);
}

async function advance(platform: Platform, bridge: BridgeRow, tracked: TrackedMessage): Promise<void> {
  const { db, vault, relayer } = platform;
  const { message, delivery } = tracked;
  const { id, sender, amount, symbol, decimals, relayId, tries } = message;
  // Nothing is written over a change that came since the message was read, such as an outcome, a reorg or a retry.
  const unchanged = and(eq(bridgeMessages.id, id), eq(bridgeMessages.version, message.version));
  const write = async (change: Partial<MessageRow>): Promise<void> =>
    void (await db.update(bridgeMessages).set(change).where(unchanged));

  const end = endOf(tracked);
  if (end) return write({ status: end, note: null, dueAt: null });
  if (message.block === null) return write({ note: "A reorg has taken its deposit back.", dueAt: null });
  if (message.status === "held" && !delivery) return write({ dueAt: null });

  const chainId = delivery ? message.chainId : message.toChainId;
  const [sent] = await db
    .select({ status: relays.status, chainId: relays.chainId })
    .from(relays)
    .where(eq(relays.id, relayId ?? ""));
  // A relay can be confirmed from its receipt before the indexer has the outcome.
  const awaitsOutcome = sent?.status === "confirmed" && !(delivery && sent.chainId === delivery.chainId);
  if (awaitsOutcome) await platform.indexer.refresh(sent.chainId);
  if (awaitsOutcome || sent?.status === "queued" || sent?.status === "submitted") {
    return write({ note: relayer.pauseOf(chainId) ?? null, dueAt: nowSeconds() + WAIT_SECONDS });
  }
  if (tries >= MOST_TRIES)
    return write({ status: "held", note: `It failed ${tries} times as it was sent.`, dueAt: null });

  const unconfirmed = await awaitFinality(platform, bridge, tracked);
  if (unconfirmed) return write({ note: unconfirmed, dueAt: nextLookAt(message) });

  await platform.indexer.refresh(chainId);
  const side = bridge.sides.find((candidate) => candidate.chainId === chainId) as Side;
  const chain = platform.chains.get(chainId);
  const call = await priceCall(chain, nextCall(bridge, tracked, await readSchedule(chain)));
  const debtsIn = async (db: Database): Promise<[bigint, bigint]> => [
    await owedOn(db, chainId, zeroAddress),
    await owedOn(db, chainId, call.asset),
  ];
  const before = await debtsIn(db);
  const delay = await findDelay(platform, bridge, side, message, call);
  if (delay) return write({ ...delay, dueAt: delay.status === "held" ? null : nextLookAt(message) });

  const relay = toRelay(side, vault.addressOf("bridge"), call, {
    id,
    amount,
    symbol,
    decimals,
    wallet: sender,
  });
  await db.transaction(async (tx) => {
    // A withdrawal or another instance's delivery may since have taken what was found free.
    await tx.select().from(bridges).for("update");
    const now = await debtsIn(tx);
    if (now[0] > before[0] || now[1] > before[1]) return;
    const status = call.kind === "deliver" ? "delivering" : "refunding";
    const taken = await tx
      .update(bridgeMessages)
      .set({
        status,
        note: null,
        relayId: relay.id,
        tries: tries + 1,
        version: message.version + 1,
        dueAt: nowSeconds() + WAIT_SECONDS,
      })
      .where(unchanged)
      .returning();
    if (taken.length > 0) await enqueueRelays(tx, [relay]);
  });
  relayer.wake(chainId);
}
