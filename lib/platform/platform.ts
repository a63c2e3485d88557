import type { Logger } from "pino";
import { AppError } from "../protocol/errors.ts";
import type { Chains } from "./chain/chains.ts";
import type { Config } from "./config/config.ts";
import type { Commit, Database } from "./db/database.ts";
import type { RateLimiter } from "./http/rate-limiter.ts";
import type { Indexer } from "./indexer/indexer.ts";
import type { Metrics } from "./metrics.ts";
import type { Problems } from "./problems/problems.ts";
import type { RelayHooks } from "./relayer/context.ts";
import type { Relayer } from "./relayer/relayer.ts";
import type { Blobs } from "./storage/blobs.ts";
import type { Vault } from "./vault/vault.ts";

/**
 * All that a feature needs from the running server. The platform's own parts never import this type: each declares
 * the few fields that it uses, and a `Platform` fits those declarations.
 */
export type Platform = {
  config: Config;
  db: Database;
  commit: Commit;
  blobs: Blobs;
  chains: Chains;
  vault: Vault;
  indexer: Indexer;
  relayer: Relayer;
  relayHooks: RelayHooks;
  problems: Problems;
  rates: RateLimiter;
  /**
   * Counts requests to a node against an API route's caller before they are made, and throws if the caller has had
   * its share for this minute. Outside a route it does nothing. Work that several callers share must not call it.
   */
  countNodeRequests(requests: number): void;
  metrics: Metrics;
  log: Logger;
  /** Ends all background work. */
  stop(): Promise<void>;
};

// The launcher and Next's bundles share a process but no modules.
const shared = globalThis as { countersignPlatform?: Platform };

export function sharePlatform(platform: Platform): void {
  shared.countersignPlatform = platform;
}

export function getPlatform(): Platform {
  if (shared.countersignPlatform) return shared.countersignPlatform;
  throw new AppError("not_ready", "The server was not started by its launcher. Run `countersign start`.");
}
