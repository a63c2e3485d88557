// The relayer lands each queued call exactly once. A relay moves through these states:
//
//   queued ──signed into a transaction──▶ submitted ──its contract's log is confirmed──▶ confirmed
//     │  ▲                                  │    │
//     │  └─── reorg, lost nonce, retry ─────┘    │ reverts on chain
//     │ fails its simulation                     ▼
//     └──────────────────────────────────▶ (refused) ──proved not to have landed──▶ failed
//
// "Refused" is a mark on a queued or submitted relay, not a status. Each round of the loop below takes four steps:
//   1. settle/track.ts finds out which open transactions were mined, and settles those in confirmed blocks.
//   2. send/broadcaster.ts sends the others again, with higher fees or fewer calls where the node asks for that.
//   3. send/batch-sender.ts and send/dispatch-direct.ts sign what waits in the queue.
//   4. settle/fail-refused.ts decides the refused relays.
// Features add relays through queue/. Limits and fees come from gas/. docs/relayer.md has the rules.

import type { Chain } from "../chain/chains.ts";
import { ifLeading, type Leader } from "../jobs/leader.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import type { Problems } from "../problems/problems.ts";
import type { RelayerContext } from "./context.ts";
import { nodeLimits } from "./gas/node-limits.ts";
import type { TransactionRow } from "./schema.ts";
import { batchSender } from "./send/batch-sender.ts";
import { broadcaster } from "./send/broadcaster.ts";
import { dispatchDirect } from "./send/dispatch-direct.ts";
import { sweeper } from "./send/sweep.ts";
import { refusalChecker } from "./settle/fail-refused.ts";
import { tracker } from "./settle/track.ts";
import { openTransactions } from "./transactions.ts";
import { withBackoff } from "./with-backoff.ts";

export type Relayer = {
  /** Starts a round now, or within a second if another instance is the leader. */
  wake(chainId: number): void;
  /** The reason why a chain's queue is not moving, or nothing while it moves. */
  pauseOf(chainId: number): string | undefined;
  stop(): Promise<void>;
};

const BUSY_MS = 100;

/** The only code that sends the server's transactions. */
export function startRelayer(
  shared: Omit<RelayerContext, "chain">,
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

/** Returns the function that runs one round. The server can be killed at any point of it without harm. */
function relayStep(
  context: RelayerContext,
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
  const whenTrackingIsDue = withBackoff(chain, wokenAt);
  const whenDirectIsDue = withBackoff(chain, wokenAt);
  const whenBatchesAreDue = withBackoff(chain, wokenAt);
  let stuckReason: string | undefined;

  return async () => {
    const open = await openTransactions(context);
    // While tracking is backed off, all open transactions count as unmined, which is the cautious guess.
    let unmined = [...open];
    async function sendNew(stored: TransactionRow): Promise<void> {
      await send(stored);
      unmined.push(stored);
    }

    const tracking = await whenTrackingIsDue(open.map(({ id }) => id).join(), async () => {
      const tracked = await track(open);
      const pushed = await push(tracked.unmined, tracked.nonces);
      ({ unmined, pause: stuckReason } = pushed);
      return pushed.areAllHeld && unmined.length === open.length ? { pause: stuckReason } : undefined;
    });
    const direct = await whenDirectIsDue(`${unmined.length}`, async () => {
      const pause = await dispatchDirect(context, limits, unmined, sendNew);
      return pause ? { pause } : undefined;
    });
    const waiting = await batches.countWaiting();
    const batched = await whenBatchesAreDue(`${waiting} ${unmined.length}`, () =>
      batches.sendWaiting(waiting, unmined, sendNew),
    );
    report(batched?.pause ?? tracking?.pause ?? stuckReason ?? direct?.pause);

    await failRefused();
    await sweep(open, sendNew);
    const isBusy = (!tracking && open.length + unmined.length > 0) || (!batched && waiting > 0);
    return isBusy ? BUSY_MS : IDLE_MS;
  };
}
