import type { Logger } from "pino";
import type { Hex } from "viem";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import type { LogHandler, MinedLog } from "./handler.ts";

/** All that the indexer needs for one chain. */
export type Context = {
  db: Database;
  chain: Chain;
  handlers: LogHandler[];
  log: Logger;
  /** Until when each of these contracts is left to the gap reader, because it would slow the head down for the rest. */
  setAside: Map<Hex, number>;
};

/** More logs than this from one contract in one request, and it is set aside. */
export const HEAVY_LOGS = 5_000;
const ASIDE_MS = 60_000;

export function putAside({ setAside }: Context, address: Hex): void {
  setAside.set(address, Date.now() + ASIDE_MS);
}

export function isAside({ setAside }: Context, address: Hex): boolean {
  return (setAside.get(address) ?? 0) > Date.now();
}

export async function applyLogs({ chain, handlers }: Context, tx: Database, logs: MinedLog[]): Promise<void> {
  if (logs.length > 0) for (const handler of handlers) await handler.apply(tx, chain.id, logs);
}
