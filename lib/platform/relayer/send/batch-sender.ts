import type { Address } from "viem";
import type { RelayerContext } from "../context.ts";
import type { NodeLimits } from "../gas/node-limits.ts";
import { describeObstacle, outOfFundsMessage } from "../pause-messages.ts";
import { relays, type TransactionRow } from "../schema.ts";
import { BATCH_SIZE } from "../simulate.ts";
import type { Blocked } from "../with-backoff.ts";
import { dispatch, isReady } from "./dispatch.ts";

export type BatchSender = {
  /** The number of relays that are ready, up to one full batch. */
  countWaiting(): Promise<number>;
  /** If a batch is due, sends one from each gas wallet that has room. `send` adds to `unmined`. */
  sendWaiting(
    waiting: number,
    unmined: TransactionRow[],
    send: (stored: TransactionRow) => Promise<void>,
  ): Promise<Blocked | undefined>;
};

/** Under load, how long after one batch the next waits in order to fill up. */
const LINGER_MS = 1_000;
/** A partial batch of this size is cheap enough to go as soon as no relay has come for `QUIET_MS`. */
const WORTH_SENDING = 20;
const QUIET_MS = 100;
const UNMINED_PER_SENDER = 3;
/** While other wallets are at work, how long an empty one is left alone. */
const EMPTY_WALLET_REST_MS = 10_000;

/** Decides when a batch goes, and from which gas wallet. */
export function batchSender(
  context: RelayerContext,
  limits: NodeLimits,
  isRefused: (transaction: TransactionRow) => boolean,
): BatchSender {
  const { db, chain, vault } = context;
  /** The wallet that sent longest ago comes first. */
  let senders = vault.senders;
  /**
   * When each wallet was last found to lack funds. Those come last, so that a lone relay does not read their balances.
   */
  const emptyAt = new Map<Address, number>();
  let last = { at: 0, waiting: 0 };
  /** When the queue last changed its length. */
  let seen = { at: 0, waiting: 0 };

  async function countWaiting(): Promise<number> {
    return db.$count(
      db.select({ id: relays.id }).from(relays).where(isReady(chain.id)).limit(BATCH_SIZE).as("front"),
    );
  }

  /** A lone relay goes at once. Under load, a partial batch waits a little for more. */
  function isDue(waiting: number): boolean {
    const underLoad = Date.now() - last.at < LINGER_MS && (waiting > 1 || last.waiting > 1);
    if (waiting !== seen.waiting) seen = { at: Date.now(), waiting };
    const hasFilled =
      waiting === BATCH_SIZE || (waiting >= WORTH_SENDING && Date.now() - seen.at >= QUIET_MS);
    return hasFilled || (waiting > 0 && !underLoad);
  }

  const isAnyAtWork = (unmined: TransactionRow[]): boolean =>
    unmined.some(({ sender }) => senders.includes(sender));

  function hasRoom(sender: Address, unmined: TransactionRow[]): boolean {
    const own = unmined.filter((other) => other.sender === sender);
    const isResting = isAnyAtWork(unmined) && Date.now() - (emptyAt.get(sender) ?? 0) < EMPTY_WALLET_REST_MS;
    return own.length < UNMINED_PER_SENDER && !own.some(isRefused) && !isResting;
  }

  const sendWaiting: BatchSender["sendWaiting"] = async (waitingAtFirst, unmined, send) => {
    if (!isDue(waitingAtFirst)) return undefined;
    const sentBefore = unmined.length;
    for (const sender of senders.toSorted((a, b) => Number(emptyAt.has(a)) - Number(emptyAt.has(b)))) {
      if (!hasRoom(sender, unmined)) continue;
      const waiting = await countWaiting();
      if (!isDue(waiting)) break;
      const outcome = await dispatch(context, sender, limits, unmined);
      if (!outcome) continue;
      if (outcome === "earlier unmined") return {};
      if (!("cause" in outcome)) {
        await send(outcome);
        emptyAt.delete(sender);
        senders = [...senders.filter((other) => other !== sender), sender];
        last = { at: Date.now(), waiting };
      } else if (outcome.cause === "funds") emptyAt.set(sender, Date.now());
      else return { pause: describeObstacle(chain, outcome, limits, [sender]) };
    }
    if (unmined.length > sentBefore || emptyAt.size === 0) return undefined;
    if (emptyAt.size === senders.length && !isAnyAtWork(unmined))
      return { pause: outOfFundsMessage(chain, vault.senders) };
    // The wallets that have funds are full, and asking about the empty ones again at once would only cost requests.
    return senders.every((sender) => emptyAt.has(sender) || !hasRoom(sender, unmined)) ? {} : undefined;
  };

  return { countWaiting, sendWaiting };
}
