import type { Log } from "viem";
import type { Database } from "../db/database.ts";

export type MinedLog = Log<bigint, number, false>;

/** A feature's view of the chain. Both run in the transaction that moves the cursor, so each log counts once. */
export type LogHandler = {
  /** Takes logs of followed contracts, in order for each contract, and picks the ones it knows. */
  apply(tx: Database, chainId: number, logs: MinedLog[]): Promise<void>;
  /** Undoes what the logs of blocks after `block` did. */
  rewind(tx: Database, chainId: number, block: number): Promise<void>;
};
