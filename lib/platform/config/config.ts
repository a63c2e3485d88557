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
  /** What a block also needs before the bridge pays out on the other chain for a deposit in it. */
  bridgeConfirmations?: Confirmations;
  /** How far a node may lag. Without it, the chain has a single node that we run, and requests to it cost nothing. */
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

/** A Kubo RPC API. Its URL may hold a password, and `token` is a bearer token, so both stay on the server. */
export type IpfsNode = { api: string; token?: string };

type DemoWallet = { name: string; address: Address; privateKey: Hex };

export type Config = {
  /** The one origin that browsers use. */
  url: string;
  /** The first is the default. */
  chains: ChainConfig[];
  operators: Operator[];
  adminKey: string;
  /** The admin key before a rotation. It is still accepted, while programs change to the new key. */
  previousAdminKey?: string;
  /** Encrypts the vault's keys and the login cookie. Kept outside the database. */
  secret: string;
  /** Values that these earlier secrets encrypted are encrypted again under `secret` at start. */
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
  /** The IPFS node that pins uploads. */
  ipfs?: IpfsNode;
  /** Present in the sandbox only. */
  sandbox?: {
    wallets: DemoWallet[];
    setBalance(chainId: number, address: Address, balance: bigint): Promise<void>;
  };
};

/** The settings that a sandbox reads from the environment, as a live server does. */
export type SharedSetting = "operators" | "walletConnectId" | "ipfs" | "rateLimit" | "logLevel";
