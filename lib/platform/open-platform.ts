import { connectChains } from "./chain/chains.ts";
import type { Config } from "./config/config.ts";
import type { OpenDatabase } from "./db/database.ts";
import { startRateLimiter } from "./http/rate-limiter.ts";
import { idempotencyKeys } from "./http/schema.ts";
import type { UnlistedContracts } from "./indexer/context.ts";
import type { LogHandler } from "./indexer/handler.ts";
import { startIndexer } from "./indexer/indexer.ts";
import { electLeader, ifLeading } from "./jobs/leader.ts";
import { startLoop } from "./jobs/loop.ts";
import { createLog } from "./log.ts";
import { type ChainGauge, openMetrics } from "./metrics.ts";
import type { Platform } from "./platform.ts";
import { openProblems, type ProblemFinder } from "./problems/problems.ts";
import type { RelayHooks } from "./relayer/context.ts";
import { startRelayer } from "./relayer/relayer.ts";
import { spendLogs } from "./relayer/settle/spend-logs.ts";
import { openDiskBlobs } from "./storage/disk-blobs.ts";
import { shareBlobs } from "./storage/shared-blobs.ts";
import { reseal, type SealedColumn } from "./vault/reseal.ts";
import { vaultKeys } from "./vault/schema.ts";
import { keyring } from "./vault/seal.ts";
import { openVault } from "./vault/vault.ts";
import { webhooks } from "./webhooks/schema.ts";
import { startWebhookWorker } from "./webhooks/webhook-worker.ts";

/** What the features plug into the platform. */
export type Wiring = {
  logHandlers: LogHandler[];
  relayHooks: RelayHooks;
  unlistedContracts: UnlistedContracts;
  /** The columns that features encrypt, which must be encrypted again when the secret changes. */
  sealedColumns: SealedColumn[];
  gauges: ChainGauge[];
  problemFinders: ProblemFinder[];
  /** Background work, by name. Each step returns how many milliseconds to sleep. */
  workers: Record<string, (platform: Platform) => Promise<number>>;
};

const sealedColumns: SealedColumn[] = [
  { sealed: vaultKeys.sealedKey, label: vaultKeys.address, key: vaultKeys.address },
  { sealed: webhooks.sealedSecret, label: webhooks.id, key: webhooks.id },
  { sealed: idempotencyKeys.reply, label: idempotencyKeys.requestHash, key: idempotencyKeys.key },
];

export async function openPlatform(
  config: Config,
  database: OpenDatabase,
  wiring: Wiring,
): Promise<Platform> {
  const { db, isShared, openJobs } = database;
  const log = createLog(config);
  const disk = await openDiskBlobs(config.uploadFolder);
  const blobs = isShared ? await shareBlobs(db, disk) : disk;
  const chains = connectChains(config.chains, (message) => log.warn(message));
  const ring = keyring(config.secret, config.previousSecrets);
  for (const column of [...sealedColumns, ...wiring.sealedColumns]) await reseal(db, ring, column);
  const vault = await openVault(db, ring, config.bridgeKey);
  const leader = await electLeader(database, log);
  const problems = openProblems({ config, db, log, leader }, wiring.problemFinders);
  const { unlistedContracts } = wiring;
  const indexer = startIndexer({ db, log, leader, problems, unlistedContracts }, chains.all, [
    ...wiring.logHandlers,
    spendLogs(wiring.relayHooks),
  ]);
  const relayer = startRelayer(
    { db, vault, indexer, hooks: wiring.relayHooks, log },
    chains.all,
    leader,
    problems,
  );
  const webhookWorker = startWebhookWorker({ config, db, vault, log, openJobs }, problems);
  const rates = startRateLimiter(database, log);

  const platform: Platform = {
    config,
    db,
    commit: (write) => db.transaction(write),
    blobs,
    chains,
    vault,
    indexer,
    relayer,
    relayHooks: wiring.relayHooks,
    problems,
    rates,
    countNodeRequests: () => {},
    metrics: openMetrics({ db, chains, vault, relayer, problems, leader }, wiring.gauges),
    log,
    stop,
  };
  const workers = Object.entries(wiring.workers).map(([name, step]) =>
    startLoop(
      name,
      log,
      ifLeading(leader, () => step(platform)),
      problems.ofLoop(name),
    ),
  );

  async function stop(): Promise<void> {
    for (const part of [...workers, relayer, indexer, leader, webhookWorker, rates]) await part.stop();
  }
  return platform;
}
