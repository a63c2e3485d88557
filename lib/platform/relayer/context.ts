import type { Logger } from "pino";
import type { Abi, Address, Hex } from "viem";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import type { MinedLog } from "../indexer/handler.ts";
import type { Indexer } from "../indexer/indexer.ts";
import type { Vault } from "../vault/vault.ts";
import type { Reservation } from "./gas/prices.ts";
import type { RelayDraft, RelayRow, Spend } from "./schema.ts";

export type MinedTransaction = { from: Address; to: Address | null; input: Hex; logs: MinedLog[] };

/** What the features tell the relayer about the calls that they hand it. */
export type RelayHooks = {
  /** The one-time ids that these logs spend, and the effect of each. */
  spendsIn(logs: MinedLog[]): Spend[];
  /** The same for the ids that no log names, which a transaction's calldata and logs show only together. */
  spendsOf(transaction: MinedTransaction): Spend[];
  /** Asks the contract whether the id is spent. Gives nothing if it cannot tell. */
  isSpent(chain: Chain, relay: Pick<RelayDraft, "contract" | "oneTimeId">): Promise<boolean | undefined>;
  /** Searches the node's logs for what spent these ids. The logs up to block `indexed` are stored already. */
  findSpends(chain: Chain, contract: Address, oneTimeIds: string[], indexed: number): Promise<Spend[]>;
  /** Which of these contracts are tokens of our own kind. */
  ownAmong(db: Database, chainId: number, contracts: Address[]): Promise<Address[]>;
  /** Takes more for a relay out of the budget that it counts against. False if that has too little left. */
  reserveMore(
    tx: Database,
    relay: Pick<RelayRow, "chainId" | "contract" | "day" | "budget">,
    more: Reservation,
  ): Promise<boolean>;
  /** Decodes the contracts' reverts. */
  abi: Abi;
};

/** All that the relayer needs for one chain. */
export type RelayerContext = {
  db: Database;
  chain: Chain;
  vault: Vault;
  indexer: Indexer;
  hooks: RelayHooks;
  log: Logger;
};
