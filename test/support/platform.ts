import { rmSync } from "node:fs";
import { join } from "node:path";
import { maxUint48 } from "viem";
import { expect } from "vitest";
import { wiring } from "../../lib/features/wiring.ts";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { readClock } from "../../lib/platform/indexer/progress.ts";
import { openPlatform } from "../../lib/platform/open-platform.ts";
import type { SignedVoucher } from "../../lib/protocol/api/vouchers.ts";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import { toMintRequest } from "../../lib/protocol/mint-request.ts";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import type { NewToken } from "../../lib/sdk/deploy-token.ts";
import { deployToken, fundedWallet, type TestWallet, write } from "./chain.ts";
import { copyTemplate, temporaryFolder } from "./folders.ts";
import { startNodeProxy } from "./node-proxy.ts";
import { createPostgres, postgresForThisRun } from "./postgres.ts";

/** A token for which `address` may sign a million, for good. */
export const deploySignedToken = (owner: TestWallet, address: `0x${string}`, token: Partial<NewToken> = {}) =>
  deployToken(owner, { signer: { address, budget: "1000000", expiry: Number(maxUint48) }, ...token });

/** Redeems a free voucher. */
export const redeem = (wallet: TestWallet, address: `0x${string}`, { payload, signature }: SignedVoucher) =>
  write(wallet, { abi: tokenAbi, address }, "mintWithSignature", toMintRequest(payload), signature);

/** For what the indexer has yet to read. */
export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 });

/** A real platform in this process, on two anvils. It reaches each through a proxy that can fail. */
export async function startPlatform({ flags = [] as string[], confirmations = 0, onPostgres = false } = {}) {
  const folder = temporaryFolder();
  const postgres = await (onPostgres ? createPostgres() : postgresForThisRun());
  if (!postgres) copyTemplate("database", join(folder, "database"));
  const [first, second, database] = await Promise.all([
    startAnvil({ port: 0, flags }),
    startAnvil({ port: 0, id: 31338 }),
    openDatabase({ url: postgres?.url, folder: join(folder, "database"), migrations: "migrations" }),
  ]);
  const proxy = await startNodeProxy(first.rpc);
  const secondProxy = await startNodeProxy(second.rpc);
  const common = {
    nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
    confirmations,
    relaying: { feeCeiling: 10n ** 12n, stuckSeconds: 2 },
  };
  const chains = [
    { ...common, id: 31337, name: "First", rpcUrls: [proxy.url] },
    { ...common, id: 31338, name: "Second", rpcUrls: [secondProxy.url] },
  ];
  const config = {
    url: "http://127.0.0.1",
    chains,
    operators: [],
    privateHosts: ["127.0.0.1"],
    uploadFolder: join(folder, "uploads"),
    sponsorLimits: { dailyGas: 1e10, walletRelays: 1e4 },
    rateLimit: 1e6,
    proxies: 0,
    logLevel: "error" as const,
    adminKey: "a".repeat(32),
    secret: "s".repeat(32),
  };
  const open = () => openPlatform(config, database, wiring);
  let platform = await open();
  const owner = await fundedWallet(first.rpc);

  return {
    get platform() {
      return platform;
    },
    /** A new platform on the same database, which knows nothing that the old one held in memory. */
    async restart(whileDown?: () => unknown) {
      await platform.stop();
      await whileDown?.();
      platform = await open();
    },
    databaseUrl: postgres?.url,
    proxy,
    secondProxy,
    owner,
    rpc: first.rpc,
    secondRpc: second.rpc,
    newToken: (token?: Partial<NewToken>) =>
      deploySignedToken(owner, platform.vault.addressOf("vouchers"), token),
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
      await Promise.all([proxy.stop(), secondProxy.stop()]);
      await Promise.all([first.stop(), second.stop(), database.close()]);
      await postgres?.drop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export type TestPlatform = Awaited<ReturnType<typeof startPlatform>>;
