import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseGwei } from "viem";
import { unansweredRequests } from "../features/randomness/answer-requests.ts";
import type { Config } from "../platform/config/config.ts";
import { IDLE_MS } from "../platform/jobs/loop.ts";
import type { Wiring } from "../platform/open-platform.ts";
import type { Platform } from "../platform/platform.ts";
import { type ChainOptions, startChain } from "./chain/start-chain.ts";
import { seedDemo } from "./demo.ts";
import { ensureContracts } from "./demo-contracts.ts";
import { type ExampleLogin, exampleLogin } from "./example-login.ts";
import { forgetPreviousSecrets, loadSecrets } from "./secrets.ts";
import { setBalances } from "./set-balances.ts";
import { writeJson } from "./stored-json.ts";

export type SandboxOptions = Pick<Config, "url" | "operators" | "walletConnectId" | "ipfsApi"> &
  Pick<ChainOptions, "blockTime" | "warn" | "onCrash"> & { dataFolder: string; chainPort: number };

export type Sandbox = {
  config: Omit<Config, "uploadFolder">;
  workers: Wiring["workers"];
  /** Adds the demo and writes `sandbox.json`. */
  furnish(platform: Platform): Promise<void>;
  /** Adds the example login's pages to the app's. */
  serve: ExampleLogin["serve"];
  stop(): Promise<void>;
};

const CHAIN_ID = 31337;

/** Starts the embedded chain and makes up the configuration that an operator would otherwise write. */
export async function openSandbox(options: SandboxOptions): Promise<Sandbox> {
  const { url, dataFolder, blockTime, warn, onCrash } = options;
  const { secret, previousSecrets, adminKey, wallets } = await loadSecrets(dataFolder);
  const login = exampleLogin(url, secret);
  const folder = join(dataFolder, "chains", String(CHAIN_ID));
  const chain = await startChain({
    id: CHAIN_ID,
    port: options.chainPort,
    folder,
    allowOrigin: url,
    blockTime,
    warn,
    onCrash,
  });

  const nativeCurrency = { name: "Ether", symbol: "ETH", decimals: 18 };
  const relaying = { feeCeiling: parseGwei("5000"), stuckSeconds: Math.max(6, 4 * (blockTime ?? 0)) };
  return {
    config: {
      url,
      secret,
      previousSecrets,
      privateHosts: ["*"],
      adminKey,
      chains: [
        { id: chain.id, name: "Sandbox", nativeCurrency, rpcUrls: [chain.rpc], confirmations: 0, relaying },
      ],
      // Wide enough for a load test from one address.
      sponsorLimits: { dailyGas: 100_000_000_000, walletRelays: 1_000_000 },
      operators: [{ address: wallets.operator.address }, ...options.operators],
      walletConnectId: options.walletConnectId,
      ipfsApi: options.ipfsApi,
      sandbox: {
        wallets: Object.entries(wallets).map(([name, keys]) => ({ name, ...keys })),
        setBalance: (_chainId, address, balance) => setBalances(chain, [address], balance),
      },
    },
    workers: {
      // An idle chain mines nothing, so a request for randomness would never get its confirmations.
      async "Confirming requests for randomness"(platform) {
        if ((await unansweredRequests(platform)).length === 0) return IDLE_MS;
        await chain.tick();
        return IDLE_MS / 5;
      },
    },
    async furnish(platform) {
      await forgetPreviousSecrets(dataFolder);
      const demo = await ensureContracts(platform, chain, wallets, join(dataFolder, "demo.json"));
      await seedDemo(platform, demo, wallets.operator.address);
      await login.register(platform, !existsSync(join(dataFolder, "sandbox.json")));
      const { hub, ...tokens } = demo;
      const contracts = { ...tokens, ...hub };
      const chains = [{ id: chain.id, rpc: chain.rpc }];
      await writeJson(join(dataFolder, "sandbox.json"), { url, adminKey, chains, wallets, contracts });
    },
    serve: login.serve,
    stop: chain.stop,
  };
}
