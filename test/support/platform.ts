import { rmSync } from "node:fs";
import { join } from "node:path";
import { maxUint48 } from "viem";
import { expect } from "vitest";
import { wiring } from "../../lib/features/wiring.ts";
import type { ChainConfig, Config } from "../../lib/platform/config/config.ts";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { readClock } from "../../lib/platform/indexer/progress.ts";
import { openPlatform } from "../../lib/platform/open-platform.ts";
import type { SignedVoucher } from "../../lib/protocol/api/vouchers.ts";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import { toMintRequest } from "../../lib/protocol/vouchers/mint-request.ts";
import type { NewToken } from "../../lib/sdk/tokens/deploy-token.ts";
import { deployToken, fundedWallet, type TestWallet, write } from "./chain.ts";
import { copyTemplate, temporaryFolder } from "./folders.ts";
import { startNodeProxy } from "./node-proxy.ts";
import type { Behaviour } from "./nodes/behaviour.ts";
import { type NodeOptions, startNode } from "./nodes/start-node.ts";
import { createPostgres, postgresForThisRun } from "./postgres.ts";

/** Deploys a token for which `address` may sign up to a million tokens, with no expiry. */
export const deploySignedToken = (owner: TestWallet, address: `0x${string}`, token: Partial<NewToken> = {}) =>
  deployToken(owner, { signer: { address, budget: "1000000", expiry: Number(maxUint48) }, ...token });

/** Redeems a free voucher. */
export const redeem = (wallet: TestWallet, address: `0x${string}`, { payload, signature }: SignedVoucher) =>
  write(wallet, { abi: tokenAbi, address }, "mintWithSignature", toMintRequest(payload), signature);

/** Polls an assertion until it holds, for results that wait on the indexer or another background worker. */
export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 });

type ChainOptions = {
  node?: Omit<NodeOptions, "id">;
  /** How the proxy in front of the node behaves. */
  behaviours?: Behaviour[];
  /** Gives the chain a second URL: another proxy in front of the same node, with these behaviours. */
  spare?: Behaviour[];
  /** Overrides the server's usual settings for the chain. */
  chain?: Partial<Omit<ChainConfig, "id" | "relaying">> & { relaying?: Partial<ChainConfig["relaying"]> };
};

/** The top-level chain options apply to the first chain only. `confirmations` applies to both chains. */
export type PlatformOptions = ChainOptions & {
  second?: ChainOptions;
  flags?: string[];
  confirmations?: ChainConfig["confirmations"];
  onPostgres?: boolean;
  config?: Partial<Config>;
};

async function startChain(
  id: number,
  name: string,
  options: ChainOptions,
  { confirmations = 0 }: PlatformOptions,
) {
  const node = await startNode({ ...options.node, id });
  const proxy = await startNodeProxy(node.rpc, options.behaviours);
  const spare = options.spare && (await startNodeProxy(node.rpc, options.spare));
  const settings: ChainConfig = {
    id,
    name,
    nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
    rpcUrls: spare ? [proxy.url, spare.url] : [proxy.url],
    confirmations,
    ...options.chain,
    relaying: { feeCeiling: 10n ** 12n, stuckSeconds: 2, ...options.chain?.relaying },
  };
  async function stop() {
    await Promise.all([proxy.stop(), spare?.stop()]);
    await node.stop();
  }
  return { ...node, proxy, spare, settings, stop };
}

/** Starts a real platform in this process, on two test nodes. It reaches each through a proxy that can fail. */
export async function startPlatform(options: PlatformOptions = {}) {
  const { flags, onPostgres } = options;
  const folder = temporaryFolder();
  const postgres = await (onPostgres ? createPostgres() : postgresForThisRun());
  if (!postgres) copyTemplate("database", join(folder, "database"));
  const [first, second, database] = await Promise.all([
    startChain(31337, "First", { ...options, node: { flags, ...options.node } }, options),
    startChain(31338, "Second", options.second ?? {}, options),
    openDatabase({ url: postgres?.url, folder: join(folder, "database"), migrations: "migrations" }),
  ]);
  const config = {
    url: "http://127.0.0.1",
    chains: [first.settings, second.settings],
    operators: [],
    privateHosts: ["127.0.0.1"],
    uploadFolder: join(folder, "uploads"),
    sponsorLimits: { dailyGas: 1e10, walletRelays: 1e4 },
    rateLimit: 1e6,
    proxies: 0,
    logLevel: "error" as const,
    adminKey: "a".repeat(32),
    secret: "s".repeat(32),
    ...options.config,
  };
  const open = () => openPlatform(config, database, wiring);
  let platform = await open();
  const owner = await fundedWallet(first.rpc);

  return {
    get platform() {
      return platform;
    },
    /** Replaces the platform with a new one on the same database, so that all in-memory state is lost. */
    async restart(whileDown?: () => unknown) {
      await platform.stop();
      await whileDown?.();
      platform = await open();
    },
    databaseUrl: postgres?.url,
    proxy: first.proxy,
    spareProxy: first.spare,
    secondProxy: second.proxy,
    mining: first.mining,
    secondMining: second.mining,
    owner,
    rpc: first.rpc,
    secondRpc: second.rpc,
    async newToken(token?: Partial<NewToken>) {
      const deployed = await deploySignedToken(owner, platform.vault.addressOf("vouchers"), token);
      // A test calls features directly, so nothing else tells a live chain's head that a new request has begun.
      platform.chains.get().head.expect(Number(await owner.getBlockNumber()));
      return deployed;
    },
    /** Moves the first chain's clock on, and waits until the server has seen it. */
    async travel(seconds: number) {
      await owner.increaseTime({ seconds });
      await owner.mine({ blocks: 1 });
      const { timestamp } = await owner.getBlock();
      await eventually(async () => {
        await platform.indexer.refresh(31337);
        return readClock(platform.db, 31337);
      }).toBeGreaterThanOrEqual(Number(timestamp));
    },
    now: async () => Number((await owner.getBlock({ blockTag: "pending" })).timestamp),
    async stop() {
      await platform.stop();
      await Promise.all([first.stop(), second.stop(), database.close()]);
      await postgres?.drop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export type TestPlatform = Awaited<ReturnType<typeof startPlatform>>;
