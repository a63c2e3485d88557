import { connectChains } from "./chain/chains.ts";
import type { Config } from "./config/config.ts";
import type { OpenDatabase } from "./db/open-database.ts";
import { idempotencyKeys } from "./http/schema.ts";
import type { LogHandler } from "./indexer/handler.ts";
import { startIndexer } from "./indexer/indexer.ts";
import { startLoop } from "./jobs/loop.ts";
import { createLog } from "./log.ts";
import type { Platform } from "./platform.ts";
import type { RelayKinds } from "./relayer/context.ts";
import { startRelayer } from "./relayer/relayer.ts";
import { spendLogs } from "./relayer/spend-logs.ts";
import { sweepPartials } from "./storage/blobs.ts";
import { reseal, type SealedColumn } from "./vault/reseal.ts";
import { vaultKeys } from "./vault/schema.ts";
import { keyring } from "./vault/seal.ts";
import { openVault } from "./vault/vault.ts";
import { startCourier } from "./webhooks/courier.ts";
import { webhooks } from "./webhooks/schema.ts";

/** What the features plug into the platform. */
export type Wiring = {
  logHandlers: LogHandler[];
  relayKinds: RelayKinds;
  /** What they seal, so that a new secret reaches it. */
  sealedColumns: SealedColumn[];
  /** Background work, by name. Each step returns how many milliseconds to rest. */
  workers: Record<string, (platform: Platform) => Promise<number>>;
};

const sealedColumns: SealedColumn[] = [
  { sealed: vaultKeys.sealedKey, label: vaultKeys.address, key: vaultKeys.address },
  { sealed: webhooks.sealedSecret, label: webhooks.id, key: webhooks.id },
  { sealed: idempotencyKeys.reply, label: idempotencyKeys.requestHash, key: idempotencyKeys.key },
];

export async function openPlatform(
  config: Config,
  { db, openJobs }: Omit<OpenDatabase, "close">,
  wiring: Wiring,
): Promise<Platform> {
  const log = createLog();
  await sweepPartials(config);
  const chains = connectChains(config.chains);
  const ring = keyring(config.secret, config.previousSecrets);
  for (const column of [...sealedColumns, ...wiring.sealedColumns]) await reseal(db, ring, column);
  const vault = await openVault(db, ring);
  const indexer = startIndexer(db, chains.all, [...wiring.logHandlers, spendLogs(wiring.relayKinds)], log);
  const relayer = startRelayer({ db, vault, indexer, kinds: wiring.relayKinds, log }, chains.all);
  const courier = startCourier({ config, db, vault, log, openJobs });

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
