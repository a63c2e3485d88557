import type { Address } from "viem";
import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";
import { ifLeading, type Leader } from "../jobs/leader.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import type { Problems } from "../problems/problems.ts";
import { broadcaster } from "./broadcaster.ts";
import type { Context } from "./context.ts";
import { dispatch, isReady } from "./dispatch.ts";
import { dispatchDirect } from "./dispatch-direct.ts";
import { failRefused } from "./fail-refused.ts";
import { openingFees, readMarket } from "./fees.ts";
import { tooCostly, tooPoor } from "./pauses.ts";
import { relays, type TransactionRow } from "./schema.ts";
import { BATCH_SIZE } from "./simulate.ts";
import { sweepRetired } from "./sweep.ts";
import { track } from "./track.ts";
import { openTransactions } from "./transactions.ts";

export type Relayer = {
  /** Has the queue looked at now, or within a second if another instance leads. */
  wake(chainId: number): void;
  /** Why a chain's queue is not moving, if it is not. */
  pauseOf(chainId: number): string | undefined;
  stop(): Promise<void>;
};

const BUSY_MS = 100;
/** Under load, how long after one batch the next waits in order to fill up. */
const LINGER_MS = 1_000;
/** A part batch of this many spreads its cost well enough to go as soon as no more are coming. */
const WORTH_SENDING = 20;
const UNMINED_PER_SENDER = 3;

/** The only code that sends the server's transactions. */
export function startRelayer(
  shared: Omit<Context, "chain">,
  chains: Chain[],
  leader: Leader,
  problems: Problems,
): Relayer {
  const pauseOf = (chainId: number): string | undefined => leader.notes[`pause ${chainId}`];
  const loops = new Map(
    chains.map((chain) => {
      function report(pause?: string): void {
        if (pause && !pauseOf(chain.id)) shared.log.warn(pause);
        leader.notes[`pause ${chain.id}`] = pause;
      }
      return [
        chain.id,
        startLoop(
          `The relayer for ${chain.name}`,
          shared.log,
          ifLeading(leader, relayStep({ ...shared, chain }, report)),
          problems.ofLoop(`The relayer for ${chain.name}`, chain.id),
        ),
      ];
    }),
  );
  return {
    wake: (chainId) => void loops.get(chainId)?.runNow(),
    pauseOf,
    stop: async () => void (await Promise.all([...loops.values()].map((loop) => loop.stop()))),
  };
}

/** One round: see what was mined, push what was not, then send what waits. It can be cut off anywhere. */
function relayStep(context: Context, report: (pause?: string) => void): () => Promise<number> {
  const { db, chain, vault } = context;
  const { send, push } = broadcaster(context);
  /** Whoever sent longest ago comes first. */
  let senders = vault.senders;
  let last = { at: 0, waiting: 0 };
  /** When the queue last changed its length. */
  let seen = { at: 0, waiting: 0 };
  let sweptAt = 0;

  async function countWaiting(): Promise<number> {
    return db.$count(
      db.select({ id: relays.id }).from(relays).where(isReady(chain.id)).limit(BATCH_SIZE).as("front"),
    );
  }

  /** Gives each sender that has room a turn. Returns why none could go, if that is for an operator to mend. */
  async function sendWaiting(unmined: TransactionRow[]): Promise<string | undefined> {
    const market = await readMarket(chain);
    if (market.baseFee > chain.relaying.feeCeiling) return tooCostly(chain, market);
    const poor: Address[] = [];

    for (const sender of senders) {
      if (unmined.filter((other) => other.sender === sender).length >= UNMINED_PER_SENDER) continue;
      const waiting = await countWaiting();
      if (!isDue(waiting)) break;
      const stored = await dispatch(context, sender, openingFees(market, chain.relaying.feeCeiling), unmined);
      if (stored === "too poor") poor.push(sender);
      else if (stored) {
        await send(stored);
        unmined.push(stored);
        senders = [...senders.filter((other) => other !== sender), sender];
        last = { at: Date.now(), waiting };
      }
    }
    return poor.length === senders.length && unmined.length === 0 ? tooPoor(chain, poor) : undefined;
  }

  /** A lone relay goes at once. When they come in numbers, a part batch waits a little for more. */
  function isDue(waiting: number): boolean {
    const underLoad = Date.now() - last.at < LINGER_MS && (waiting > 1 || last.waiting > 1);
    if (waiting !== seen.waiting) seen = { at: Date.now(), waiting };
    const hasFilled = waiting === BATCH_SIZE || (waiting >= WORTH_SENDING && Date.now() - seen.at >= BUSY_MS);
    return hasFilled || (waiting > 0 && !underLoad);
  }

  return async () => {
    const open = await openTransactions(context);
    const { unmined, nonces } = await track(context, open);
    const stuck = await push(unmined, nonces);
    for await (const stored of dispatchDirect(context, unmined)) {
      await send(stored);
      unmined.push(stored);
    }
    const waiting = await countWaiting();
    const held = isDue(waiting) ? await sendWaiting(unmined).catch(asPause) : undefined;
    await failRefused(context);
    if (Date.now() - sweptAt >= chain.relaying.stuckSeconds * 1000) {
      if (!unmined.some(({ sender }) => vault.retired.includes(sender))) sweptAt = Date.now();
      for await (const stored of sweepRetired(context, unmined)) await send(stored);
    }

    report(stuck ?? held);
    if (stuck ?? held) return IDLE_MS;
    return open.length + unmined.length + waiting > 0 ? BUSY_MS : IDLE_MS;
  };
}

function asPause(error: unknown): string {
  if (error instanceof AppError) return error.message;
  throw error;
}
