import type { Logger } from "pino";
import type { Abi, Address } from "viem";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import type { MinedLog } from "../indexer/handler.ts";
import type { Indexer } from "../indexer/indexer.ts";
import type { Vault } from "../vault/vault.ts";
import type { RelayDraft, Spend } from "./schema.ts";

/** What the features tell the relayer about the calls that they hand it. */
export type RelayKinds = {
  /** Which one-time ids these logs spend, and to what effect. */
  spendsIn(logs: MinedLog[]): Spend[];
  /** Whether the contract says that the id is spent, if it has a way to. */
  isSpent(chain: Chain, relay: Pick<RelayDraft, "contract" | "slot">): Promise<boolean | undefined>;
  /** Asks the node for what spent these slots, where the logs that are stored up to `indexed` would not show it. */
  findSpends(chain: Chain, contract: Address, slots: string[], indexed: number): Promise<Spend[]>;
  /** Which of these contracts are tokens of our own kind. */
  ownAmong(db: Database, chainId: number, contracts: Address[]): Promise<Address[]>;
  /** For reading reverts. */
  abi: Abi;
};

/** All that the relayer needs for one chain. */
export type Context = {
  db: Database;
  chain: Chain;
  vault: Vault;
  indexer: Indexer;
  kinds: RelayKinds;
  log: Logger;
};
