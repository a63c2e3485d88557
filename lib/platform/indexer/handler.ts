import type { Log } from "viem";
import type { Database } from "../db/database.ts";

export type MinedLog = Log<bigint, number, false>;

/**
 * How a feature receives logs. Both methods run in the transaction that records what was read, so each log counts
 * once.
 */
export type LogHandler = {
  /**
   * Takes logs of followed contracts, and picks the ones it knows. A contract's logs in one block come together and in
   * order. Older blocks can come in a later call, since the head never waits for history.
   */
  apply(tx: Database, chainId: number, logs: MinedLog[]): Promise<void>;
  /** Undoes what the logs of blocks after `block` did. */
  rewind(tx: Database, chainId: number, block: number): Promise<void>;
};
