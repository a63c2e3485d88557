import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import { chainFollower } from "./chain-follower.ts";
import type { LogHandler } from "./handler.ts";

export type Indexer = {
  /** Looks at the chain now, so that a page read right after a transaction shows it. Never fails, and waits briefly. */
  refresh(chainId: number): Promise<void>;
  stop(): Promise<void>;
};

const POLL_MS = 1_000;
const REFRESH_PATIENCE_MS = 2_000;

/** The only code that follows logs. */
export function startIndexer(db: Database, chains: Chain[], handlers: LogHandler[], log: Logger): Indexer {
  const stopping = new AbortController();
  const steps = new Map(chains.map((chain) => [chain.id, oneAtATime(quietStep(chain))]));

  /** Logs an outage once, not every second. */
  function quietStep(chain: Chain): () => Promise<boolean> {
    const step = chainFollower(db, chain, handlers);
    let failing = false;
    return async () => {
      try {
        const more = !stopping.signal.aborted && (await step());
        failing = false;
        return more;
      } catch (err) {
        if (!failing)
          log.warn({ err, chainId: chain.id }, "The indexer cannot read the chain, and keeps trying");
        failing = true;
        return false;
      }
    };
  }

  const loops = [...steps.values()].map(async (step) => {
    while (!stopping.signal.aborted) {
      if (!(await step())) await sleep(POLL_MS, undefined, stopping).catch(() => {});
    }
    await step();
  });

  return {
    async refresh(chainId) {
      await Promise.race([steps.get(chainId)?.(), sleep(REFRESH_PATIENCE_MS, undefined, { ref: false })]);
    },
    async stop() {
      stopping.abort();
      await Promise.all(loops);
    },
  };
}

/** Every caller gets a run that starts after its call, and callers who wait together share one. */
function oneAtATime<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let running: Promise<unknown> = Promise.resolve();
  let queued: Promise<Result> | undefined;
  return () => {
    queued ??= running.then(() => {
      queued = undefined;
      return work();
    });
    running = queued;
    return queued;
  };
}
