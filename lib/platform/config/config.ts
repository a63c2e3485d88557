import type { LevelWithSilent } from "pino";
import type { Address, Hex } from "viem";
import type { ChainInfo } from "../../protocol/api/server.ts";

/** How many blocks must follow a block, or the tag that must have reached it. */
export type Confirmations = number | "safe" | "finalized";

export type ChainConfig = ChainInfo & {
  /** Tried in order. They may hold keys, so they stay on the server. */
  rpcUrls: string[];
  /** What a block needs before the indexer reads it. */
  confirmations: Confirmations;
  /** What it needs besides before the bridge pays out for it on the other chain. */
  bridgeConfirmations?: Confirmations;
  /** How far behind a node that answers may be. Without it the chain has one node, ours, which costs nothing to ask. */
  lagSeconds?: number;
  relaying: {
    /** The most that the relayer offers for one gas, in wei. */
    feeCeiling: bigint;
    /** How long a transaction may wait before its fees are raised. */
    stuckSeconds: number;
  };
};

/** A contract counts as an operator only with `chainId`, and only there. */
export type Operator = { address: Address; chainId?: number };

export type DemoWallet = { name: string; address: Address; privateKey: Hex };

export type Config = {
  /** The one origin that browsers use. */
  url: string;
  /** The first is the default. */
  chains: ChainConfig[];
  operators: Operator[];
  adminKey: string;
  /** Accepted too, while programs change over. */
  previousAdminKey?: string;
  /** Encrypts the vault's keys and the login cookie. Kept outside the database. */
  secret: string;
  /** What these encrypted is moved to `secret` at start. */
  previousSecrets?: string[];
  /** The hosts that webhooks and logins may reach at a private address. `*` is any. */
  privateHosts: string[];
  /** What a newly sponsored token gets for a UTC day. */
  sponsorLimits: { dailyGas: number; walletRelays: number };
  /** Requests a minute from one address. */
  rateLimit: number;
  /** How many reverse proxies stand before the server. */
  proxies: number;
  logLevel: LevelWithSilent;
  /** Which of the vault's bridge keys is in use, from 1. */
  bridgeKey?: number;
  walletConnectId?: string;
  /** Where uploads are kept. */
  uploadFolder: string;
  /** The Kubo RPC API of a node that pins them. It may hold a password, so it stays on the server. */
  ipfsApi?: string;
  /** Present in the sandbox only. */
  sandbox?: {
    wallets: DemoWallet[];
    setBalance(chainId: number, address: Address, balance: bigint): Promise<void>;
  };
};

/** What a sandbox takes from the environment too. */
export type SharedSetting = "operators" | "walletConnectId" | "ipfsApi" | "rateLimit" | "logLevel";
