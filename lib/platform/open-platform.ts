import { connectChains } from "./chain/chains.ts";
import type { Config } from "./config/config.ts";
import type { OpenDatabase } from "./db/open-database.ts";
import type { LogHandler } from "./indexer/handler.ts";
import { startIndexer } from "./indexer/indexer.ts";
import { startLoop } from "./jobs/loop.ts";
import { createLog } from "./log.ts";
import type { Platform } from "./platform.ts";
import type { RelayKinds } from "./relayer/context.ts";
import { startRelayer } from "./relayer/relayer.ts";
import { spendLogs } from "./relayer/spend-logs.ts";
import { sweepPartials } from "./storage/blobs.ts";
import { openVault } from "./vault/vault.ts";
import { startCourier } from "./webhooks/courier.ts";

/** What the features plug into the platform. */
export type Wiring = {
  logHandlers: LogHandler[];
  relayKinds: RelayKinds;
  /** Background work, by name. Each step returns how many milliseconds to rest. */
  workers: Record<string, (platform: Platform) => Promise<number>>;
};

export async function openPlatform(
  config: Config,
  { db, openJobs }: Omit<OpenDatabase, "close">,
  wiring: Wiring,
): Promise<Platform> {
  const log = createLog();
  await sweepPartials(config);
  const chains = connectChains(config.chains);
  const vault = await openVault(db, config.secret);
  const indexer = startIndexer(db, chains.all, [...wiring.logHandlers, spendLogs(wiring.relayKinds)], log);
  const relayer = startRelayer({ db, vault, indexer, kinds: wiring.relayKinds, log }, chains.all);
  const courier = startCourier({ db, vault, log, openJobs });

  const platform: Platform = {
    config,
    db,
    commit: (write) => db.transaction(write),
    chains,
    vault,
    indexer,
    relayer,
    log,
    stop,
  };
  const workers = Object.entries(wiring.workers).map(([name, step]) =>
    startLoop(name, log, () => step(platform)),
  );

  async function stop(): Promise<void> {
    for (const part of [...workers, relayer, indexer, courier]) await part.stop();
  }
  return platform;
}
