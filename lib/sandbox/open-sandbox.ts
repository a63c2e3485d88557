import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseGwei } from "viem";
import { unansweredRequests } from "../features/randomness/answer-requests.ts";
import type { Config, SharedSetting } from "../platform/config/config.ts";
import { IDLE_MS } from "../platform/jobs/loop.ts";
import type { Wiring } from "../platform/open-platform.ts";
import type { Platform } from "../platform/platform.ts";
import { type ChainOptions, type EmbeddedChain, startChain } from "./chain/start-chain.ts";
import { seedDemoRecords } from "./demo.ts";
import { ensureSide, seedBridge } from "./demo-bridge.ts";
import { ensureBasics, ensureContracts } from "./demo-contracts.ts";
import { openDeployer } from "./deployer.ts";
import { type ExampleLogin, exampleLogin } from "./example-login.ts";
import { ensurePermit2 } from "./permit2.ts";
import { forgetPreviousSecrets, loadSecrets } from "./secrets.ts";
import { setBalances } from "./set-balances.ts";
import { writeJson } from "./stored-json.ts";

type SandboxOptions = Pick<Config, "url" | SharedSetting> &
  Pick<ChainOptions, "blockTime" | "warn" | "onCrash"> & { dataFolder: string; chainPort: number };

export type Sandbox = {
  config: Omit<Config, "uploadFolder">;
  workers: Wiring["workers"];
  /** Adds the demo and writes `sandbox.json`. */
  seedDemo(platform: Platform): Promise<void>;
  /** Adds the example login's pages to the app's. */
  serve: ExampleLogin["serve"];
  stop(): Promise<void>;
};

/** Starts both chains, the second on the next port. If either fails to start, the other is stopped. */
async function startChains({
  url,
  dataFolder,
  chainPort,
  blockTime,
  warn,
  onCrash,
}: SandboxOptions): Promise<[EmbeddedChain, EmbeddedChain]> {
  const start = (id: number, port: number): Promise<EmbeddedChain> =>
    startChain({
      id,
      port,
      folder: join(dataFolder, "chains", String(id)),
      allowOrigin: url,
      blockTime,
      warn,
      onCrash,
    });
  const [first, second] = await Promise.allSettled([start(31337, chainPort), start(31338, chainPort + 1)]);
  if (first.status === "fulfilled" && second.status === "fulfilled") return [first.value, second.value];
  for (const started of [first, second]) if (started.status === "fulfilled") await started.value.stop();
  throw first.status === "rejected" ? first.reason : (second as PromiseRejectedResult).reason;
}

/** Starts the embedded chains and makes up the configuration that an operator would otherwise write. */
export async function openSandbox(options: SandboxOptions): Promise<Sandbox> {
  const { url, dataFolder, blockTime } = options;
  const { secret, previousSecrets, adminKey, wallets } = await loadSecrets(dataFolder);
  const login = exampleLogin(url, secret);
  const chains = await startChains(options);
  const [chain, second] = chains;

  const nativeCurrency = { name: "Ether", symbol: "ETH", decimals: 18 };
  const relaying = { feeCeiling: parseGwei("5000"), stuckSeconds: Math.max(6, 4 * (blockTime ?? 0)) };
  return {
    config: {
      url,
      secret,
      previousSecrets,
      privateHosts: ["*"],
      adminKey,
      chains: chains.map(({ id, rpc }) => ({
        id,
        name: id === chain.id ? "Sandbox" : "Sandbox Two",
        nativeCurrency,
        rpcUrls: [rpc],
        confirmations: 0,
        relaying,
      })),
      // Wide enough for a load test from one address.
      sponsorLimits: { dailyGas: 100_000_000_000, walletRelays: 1_000_000 },
      operators: [{ address: wallets.operator.address }, ...options.operators],
      walletConnectId: options.walletConnectId,
      ipfs: options.ipfs,
      rateLimit: options.rateLimit,
      logLevel: options.logLevel,
      proxies: 0,
      sandbox: {
        wallets: Object.entries(wallets).map(([name, keys]) => ({ name, ...keys })),
        setBalance: (chainId, address, balance) =>
          setBalances(chainId === chain.id ? chain : second, [address], balance),
      },
    },
    workers: {
      // An idle chain mines nothing, so a request for randomness would never get its confirmations.
      async "Confirming requests for randomness"(platform) {
        if ((await unansweredRequests(platform)).length === 0) return IDLE_MS;
        for (const each of chains) await each.mineEmptyBlock();
        return IDLE_MS / 5;
      },
    },
    async seedDemo(platform) {
      await forgetPreviousSecrets(dataFolder);
      const firstDeployer = await openDeployer(chain, wallets.operator, join(dataFolder, "demo.json"));
      const secondDeployer = await openDeployer(second, wallets.operator, join(dataFolder, "demo-two.json"));
      const [demo, secondSide] = await Promise.all([
        ensureContracts(platform, firstDeployer, wallets),
        ensureBasics(platform, secondDeployer, wallets).then((token) =>
          ensureSide(platform, secondDeployer, token),
        ),
      ]);
      await Promise.all([firstDeployer, secondDeployer].map(ensurePermit2));
      const firstSide = await ensureSide(platform, firstDeployer, demo.token);
      await seedBridge(platform, [firstSide, secondSide]);
      await seedDemoRecords(platform, demo, wallets.operator.address);
      await login.register(platform, !existsSync(join(dataFolder, "sandbox.json")));
      const { hub, ...tokens } = demo;
      const contracts = { ...tokens, ...hub, gateway: firstSide.gateway };
      const nodes = chains.map(({ id, rpc }) => ({ id, rpc }));
      await writeJson(join(dataFolder, "sandbox.json"), { url, adminKey, chains: nodes, wallets, contracts });
    },
    serve: login.serve,
    stop: async () => void (await Promise.all(chains.map((each) => each.stop()))),
  };
}
