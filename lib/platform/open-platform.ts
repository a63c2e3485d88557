import { connectChains } from "./chain/chains.ts";
import type { Config } from "./config/config.ts";
import type { Database } from "./db/database.ts";
import type { LogHandler } from "./indexer/handler.ts";
import { startIndexer } from "./indexer/indexer.ts";
import { createLog } from "./log.ts";
import type { Platform } from "./platform.ts";
import { openVault } from "./vault/vault.ts";

/** What the features plug into the platform. */
export type Wiring = { logHandlers: LogHandler[] };

export async function openPlatform(config: Config, db: Database, wiring: Wiring): Promise<Platform> {
  const log = createLog();
  const chains = connectChains(config.chains);
  const vault = await openVault(db, config.secret);
  const indexer = startIndexer(db, chains.all, wiring.logHandlers, log);
  return { config, db, commit: (write) => db.transaction(write), chains, vault, indexer, log };
}
