import type { Chain } from "../chain/chains.ts";
import { ifLeading, type Leader } from "../jobs/leader.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import type { Problems } from "../problems/problems.ts";
import { batchSender } from "./batch-sender.ts";
import { broadcaster } from "./broadcaster.ts";
import type { Context } from "./context.ts";
import { dispatchDirect } from "./dispatch-direct.ts";
import { refusalChecker } from "./fail-refused.ts";
import { holding } from "./holding.ts";
import { nodeLimits } from "./node-limits.ts";
import type { TransactionRow } from "./schema.ts";
import { sweeper } from "./sweep.ts";
import { tracker } from "./track.ts";
import { openTransactions } from "./transactions.ts";

export type Relayer = {
  /** Has the queue looked at now, or within a second if another instance leads. */
  wake(chainId: number): void;
  /** Why a chain's queue is not moving, if it is not. */
  pauseOf(chainId: number): string | undefined;
  stop(): Promise<void>;
};

const BUSY_MS = 100;

/** The only code that sends the server's transactions. */
export function startRelayer(
  shared: Omit<Context, "chain">,
  chains: Chain[],
  leader: Leader,
  problems: Problems,
): Relayer {
  const pauseOf = (chainId: number): string | undefined => leader.notes[`pause ${chainId}`];
  const wakes = new Map<number, number>();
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
          ifLeading(
            leader,
            relayStep({ ...shared, chain }, report, () => wakes.get(chain.id) ?? 0),
          ),
          problems.ofLoop(`The relayer for ${chain.name}`, chain.id),
        ),
      ];
    }),
  );
  return {
    wake(chainId) {
      wakes.set(chainId, Date.now());
      void loops.get(chainId)?.runNow();
    },
    pauseOf,
    stop: async () => void (await Promise.all([...loops.values()].map((loop) => loop.stop()))),
  };
}

/** One round: see what was mined, push what was not, then send what waits. It can be cut off anywhere. */
function relayStep(
  context: Context,
  report: (pause?: string) => void,
  wokenAt: () => number,
): () => Promise<number> {
  const { chain } = context;
  const limits = nodeLimits();
  const { send, push, isRefused } = broadcaster(context, limits);
  const batches = batchSender(context, limits, isRefused);
  const track = tracker(context);
  const failRefused = refusalChecker(context);
  const sweep = sweeper(context, limits);
  const following = holding(chain, wokenAt);
  const sendingDirect = holding(chain, wokenAt);
  const sendingBatches = holding(chain, wokenAt);
  let stuck: string | undefined;

  return async () => {
    const open = await openTransactions(context);
    // While they are not followed, they all count as unmined, which is the cautious guess.
    let unmined = [...open];
    async function sendNew(stored: TransactionRow): Promise<void> {
      await send(stored);
      unmined.push(stored);
    }

    const followed = await following(open.map(({ id }) => id).join(), async () => {
      const tracked = await track(open);
      const pushed = await push(tracked.unmined, tracked.nonces);
      ({ unmined, pause: stuck } = pushed);
      return pushed.areAllHeld && unmined.length === open.length ? { pause: stuck } : undefined;
    });
    const direct = await sendingDirect(`${unmined.length}`, async () => {
      const pause = await dispatchDirect(context, limits, unmined, sendNew);
      return pause ? { pause } : undefined;
    });
    const waiting = await batches.countWaiting();
    const batched = await sendingBatches(`${waiting} ${unmined.length}`, () =>
      batches.sendWaiting(waiting, unmined, sendNew),
    );
    report(batched?.pause ?? followed?.pause ?? stuck ?? direct?.pause);

    await failRefused();
    await sweep(open, sendNew);
    const isBusy = (!followed && open.length + unmined.length > 0) || (!batched && waiting > 0);
    return isBusy ? BUSY_MS : IDLE_MS;
  };
}
