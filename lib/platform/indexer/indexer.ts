import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import type { Leader } from "../jobs/leader.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import { chainFollower } from "./chain-follower.ts";
import type { LogHandler } from "./handler.ts";

export type Indexer = {
  /** Looks at the chain now, so that a page read right after a transaction shows it. Never fails, and waits briefly. */
  refresh(chainId: number): Promise<void>;
  stop(): Promise<void>;
};

type Parts = { db: Database; log: Logger; leader: Leader };

const REFRESH_PATIENCE_MS = 2_000;

/** The only code that follows logs. */
export function startIndexer({ db, log, leader }: Parts, chains: Chain[], handlers: LogHandler[]): Indexer {
  /** The leader follows every chain. Another instance looks only when a request waits for it. */
  const asked = new Set<number>();
  const loops = new Map(
    chains.map((chain) => {
      const follow = chainFollower(db, chain, handlers);
      const step = async (): Promise<number> =>
        (asked.delete(chain.id) || leader.isLeading()) && (await follow()) ? 0 : IDLE_MS;
      return [chain.id, startLoop(`The indexer for ${chain.name}`, log, step)];
    }),
  );
  return {
    async refresh(chainId) {
      asked.add(chainId);
      await Promise.race([
        loops.get(chainId)?.runNow(),
        sleep(REFRESH_PATIENCE_MS, undefined, { ref: false }),
      ]);
    },
    stop: async () => void (await Promise.all([...loops.values()].map((loop) => loop.stop()))),
  };
}
