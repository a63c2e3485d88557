import type { SQL } from "drizzle-orm";
import type { Logger } from "pino";
import type { Hex } from "viem";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import type { LogHandler, MinedLog } from "./handler.ts";

/** A query for the addresses of the contracts on a chain that no operator asked to follow. */
export type UnlistedContracts = (chainId: number) => SQL;

/** All that the indexer needs for one chain. */
export type IndexerContext = {
  db: Database;
  chain: Chain;
  handlers: LogHandler[];
  log: Logger;
  unlistedContracts: UnlistedContracts;
  /** When the gap loop may next read a page that only unlisted contracts need. */
  unlistedDueAt: number;
  /** Contracts that would slow the head loop down for the others, and until when each is left to the gap loop. */
  setAside: Map<Hex, number>;
};

/** A contract that has more logs than this in one request is set aside. */
export const HEAVY_LOGS = 5_000;
const ASIDE_MS = 60_000;

export function putAside({ setAside }: IndexerContext, address: Hex): void {
  setAside.set(address, Date.now() + ASIDE_MS);
}

export function isAside({ setAside }: IndexerContext, address: Hex): boolean {
  return (setAside.get(address) ?? 0) > Date.now();
}

export async function applyLogs(
  { chain, handlers }: IndexerContext,
  tx: Database,
  logs: MinedLog[],
): Promise<void> {
  if (logs.length > 0) for (const handler of handlers) await handler.apply(tx, chain.id, logs);
}
