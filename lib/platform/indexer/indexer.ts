import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import { chainFollower } from "./chain-follower.ts";
import type { LogHandler } from "./handler.ts";

export type Indexer = {
  /** Looks at the chain now, so that a page read right after a transaction shows it. Never fails, and waits briefly. */
  refresh(chainId: number): Promise<void>;
  stop(): Promise<void>;
};

const REFRESH_PATIENCE_MS = 2_000;

/** The only code that follows logs. */
export function startIndexer(db: Database, chains: Chain[], handlers: LogHandler[], log: Logger): Indexer {
  const loops = new Map(
    chains.map((chain) => {
      const step = chainFollower(db, chain, handlers);
      return [
        chain.id,
        startLoop(`The indexer for ${chain.name}`, log, async () => ((await step()) ? 0 : IDLE_MS)),
      ];
    }),
  );
  return {
    async refresh(chainId) {
      await Promise.race([
        loops.get(chainId)?.runNow(),
        sleep(REFRESH_PATIENCE_MS, undefined, { ref: false }),
      ]);
    },
    stop: async () => void (await Promise.all([...loops.values()].map((loop) => loop.stop()))),
  };
}
