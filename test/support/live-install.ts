import { rmSync } from "node:fs";
import { type Address, type Hex, parseEther } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { fundedWallet, walletOn } from "./chain.ts";
import { temporaryFolder } from "./folders.ts";
import { launch } from "./launcher.ts";
import { LIVE_ADMIN_KEY, liveEnvironment } from "./live.ts";
import { startNodeProxy } from "./node-proxy.ts";
import { startNode } from "./nodes/index.ts";
import type { Profile } from "./nodes/profiles.ts";
import { freePort } from "./ports.ts";
import { createPostgres } from "./postgres.ts";

async function startChain({ name, node: options, behaviours }: Profile, operatorKey: Hex) {
  const node = await startNode(options);
  const proxy = await startNodeProxy(node.rpc, behaviours());
  return {
    name,
    chainId: options.id,
    firstBlock: options.firstBlock ?? 0,
    node,
    proxy,
    /** The operator's wallet, which reaches the chain through the provider as the server does. */
    operator: walletOn(proxy.url, operatorKey),
    /** The same account, connected to the node itself with no provider in between. */
    direct: await fundedWallet(node.rpc, operatorKey),
  };
}

export type LiveChain = Awaited<ReturnType<typeof startChain>>;

/**
 * The built product in live mode, with default settings, on a chain for each profile. Nothing is deployed or started
 * yet. It is on PostgreSQL if `TEST_DATABASE_URL` is set.
 */
export async function installLive(profiles: Profile[], operatorKey: Hex) {
  const chains = await Promise.all(profiles.map((profile) => startChain(profile, operatorKey)));
  const [data, port] = [temporaryFolder(), await freePort()];
  const postgres = process.env.TEST_DATABASE_URL ? await createPostgres() : undefined;
  const url = `http://127.0.0.1:${port}`;
  const providers = Object.fromEntries(chains.map(({ chainId, proxy }) => [chainId, proxy.url]));
  const env = {
    ...liveEnvironment(url, providers, privateKeyToAddress(operatorKey)),
    COUNTERSIGN_DEPLOYER_KEY: operatorKey,
    ...(postgres && { DATABASE_URL: postgres.url }),
  };
  const launched: ReturnType<typeof launch>[] = [];

  function launchCommand(command: string) {
    const launcher = launch([command, "--data", data, "--port", `${port}`], { env });
    launched.push(launcher);
    return launcher;
  }
  /** Runs a command that must succeed, and gives what it printed. */
  async function run(command: string) {
    const { exited, output } = launchCommand(command);
    if ((await exited) !== 0) throw new Error(`countersign ${command} failed:\n${output()}`);
    return output();
  }

  return {
    url,
    chains,
    admin: createCountersign({ url, apiKey: LIVE_ADMIN_KEY }),
    run,
    /** Runs `deploy`, and gives gas to the wallets that it names. */
    async deploy() {
      const senders = (await run("deploy")).split("Send gas")[1]?.match(/0x\w{40}/g) as Address[];
      for (const { direct } of chains)
        for (const address of senders) await direct.setBalance({ address, value: parseEther("10") });
    },
    start: () => launchCommand("start").ready,
    /** Everything that the commands printed, except the log lines of successful requests. */
    output: () => launched.map(({ output }) => output().replace(/^.*"status":2\d\d,.*\n/gm, "")).join("\n"),
    async stop() {
      await Promise.all(launched.map(({ kill }) => kill("SIGKILL")));
      await Promise.all(chains.map(({ proxy, node }) => proxy.stop().then(node.stop)));
      await postgres?.drop();
      rmSync(data, { recursive: true, force: true });
    },
  };
}

export type LiveInstall = Awaited<ReturnType<typeof installLive>>;
