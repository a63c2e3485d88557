import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseEther } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { openBrowser, PHONE, signIn, visit } from "../support/browser.ts";
import { balanceOf, fundedWallet, walletOn } from "../support/chain.ts";
import { LONG_POLL, prepareInstance, scratchFolder } from "../support/instance.ts";
import { launch } from "../support/launcher.ts";
import { LIVE_ADMIN_KEY, liveEnvironment } from "../support/live.ts";
import { startNodeProxy } from "../support/node-proxy.ts";
import { deploySignedToken } from "../support/platform.ts";
import { freePort } from "../support/ports.ts";
import { createPostgres } from "../support/postgres.ts";
import { startReverseProxy } from "../support/reverse-proxy.ts";
import { installExtension } from "./extension.ts";

const RPC_KEY = "k3y0fth3n0d3";

/** As a hosted node is: blocks take time, logs come in short ranges, and it has no cheat codes or accounts. */
async function startHostedNode() {
  const anvil = await startAnvil({ port: 0, id: 777, flags: ["--block-time", "2"] });
  const proxy = await startNodeProxy(anvil.rpc);
  onTestFinished(async () => void (await Promise.all([proxy.stop(), anvil.stop()])));
  const blocked: string[] = [];
  proxy.faults.maxLogRange = 5;
  proxy.faults.intercept = (method) => {
    if (!/^(anvil|evm|hardhat|debug|trace)_|^eth_(accounts|sign|sendTransaction)/.test(method))
      return undefined;
    blocked.push(method);
    return "refuse";
  };
  return { rpc: anvil.rpc, proxy, blocked };
}

test("an operator deploys, checks, serves a gasless claim, moves to PostgreSQL and restores a backup under a new secret", async () => {
  const [node, here, browser] = await Promise.all([startHostedNode(), prepareInstance(), openBrowser()]);
  onTestFinished(() => browser.close());
  const url = await startReverseProxy([here.port]);
  const deployerKey = generatePrivateKey();
  const operator = await fundedWallet(node.rpc, deployerKey);
  const nodes = `http://127.0.0.1:${await freePort()}/${RPC_KEY},${node.proxy.url}/v2/${RPC_KEY}`;
  const env = {
    ...liveEnvironment(url, { 777: nodes }, operator.account.address),
    COUNTERSIGN_CONFIRMATIONS_777: "1",
    COUNTERSIGN_DEPLOYER_KEY: deployerKey,
    COUNTERSIGN_PROXIES: "1",
  };
  const begin = (command: string) =>
    launch([command, "--data", here.data, "--port", `${here.port}`], { env });
  const printed: string[] = [];
  async function run(command: string) {
    const launcher = begin(command);
    const code = await launcher.exited;
    printed.push(launcher.output());
    return { code, output: launcher.output() };
  }

  const before = await run("doctor");
  expect(before.code).toBe(1);
  expect(before.output).toContain("✗ Chain 777, batcher: Run `countersign deploy`.");
  expect(before.output).toContain("! Chain 777, payments: The chain lacks Permit2");
  const senders = [...before.output.matchAll(/relayer (0x\w+): It has 0 ETH/g)].map(
    ([, address]) => address as `0x${string}`,
  );
  expect(senders).toHaveLength(3);

  const cutOff = begin("deploy");
  await expect.poll(cutOff.output, LONG_POLL).toContain("(4 of");
  await cutOff.kill("SIGKILL");
  expect(await run("deploy")).toMatchObject({ code: 0, output: expect.stringContaining("now has") });
  const sent = await operator.getTransactionCount(operator.account);
  expect(sent).toBe(Number(/\(1 of (\d+)\)/.exec(cutOff.output())?.[1]));
  for (const to of senders) await operator.setBalance({ address: to, value: parseEther("1") });

  const server = here.start([], { env });
  await server.ready;
  expect(await run("deploy")).toMatchObject({ code: 0, output: expect.stringContaining("already has") });
  expect(await operator.getTransactionCount(operator.account)).toBe(sent);
  expect(await run("doctor")).toMatchObject({ code: 0, output: expect.stringContaining("1 of 2 answer") });

  const admin = createCountersign({ url, apiKey: LIVE_ADMIN_KEY });
  const { voucherSigner } = await admin.request("GET /api/v1/server");
  const token = await deploySignedToken(operator, voucherSigner);
  const body = {
    name: "Live",
    contract: token.address,
    rule: { kind: "anyone" },
    quota: "5",
    budget: "50",
    sponsored: true,
  } as const;
  const campaign = await admin.request("POST /api/v1/campaigns", { body });
  const holder = walletOn(node.rpc);
  const page = await visit(browser, campaign.url, PHONE);
  await installExtension(page, holder);
  await signIn(page, "Test Extension");
  await page.getByRole("button", { name: "Claim", exact: true }).click();
  await page.getByText("You claimed 5 TEST").waitFor({ timeout: 60_000 });
  expect(await balanceOf(operator, token.address, holder.account.address)).toBe(parseEther("5"));
  expect((await admin.request("GET /api/v1/mods")).items).toHaveLength(6);
  expect(page.complaints).toEqual([]);
  expect(node.blocked).toEqual([]);
  expect(node.proxy.seen.refusedRanges).toBeGreaterThan(0);
  printed.push(await page.content());
  await page.close();

  const records = () =>
    Promise.all([
      admin.request("GET /api/v1/server"),
      admin.request("GET /api/v1/vouchers"),
      admin.request("GET /api/v1/relays"),
      admin.request("GET /api/v1/campaigns"),
    ]);
  const kept = await records();
  expect(await server.kill()).toBe(0);
  const [postgres, restored] = [await createPostgres(), await createPostgres()];
  onTestFinished(async () => void (await Promise.all([postgres.drop(), restored.drop()])));
  const moved = here.start([], { env: { ...env, DATABASE_URL: postgres.url } });
  await moved.ready;
  expect(await records()).toEqual(kept);
  expect(existsSync(join(here.data, "database"))).toBe(false);
  const backup = join(scratchFolder(), "countersign.dump");
  execFileSync("pg_dump", ["--format=custom", "--file", backup, postgres.url]);
  await moved.kill();
  await expect(here.start([], { env }).ready).rejects.toThrow("has moved to PostgreSQL");

  execFileSync("pg_restore", ["--no-owner", "--dbname", restored.url, backup]);
  const rotated = { COUNTERSIGN_SECRET: "n".repeat(32), COUNTERSIGN_PREVIOUS_SECRET: env.COUNTERSIGN_SECRET };
  await (await prepareInstance({ port: here.port })).start([], {
    env: { ...env, ...rotated, DATABASE_URL: restored.url },
  }).ready;
  expect(await records()).toEqual(kept);
  await admin.request("PUT /api/v1/tokens/:address/sponsorship", {
    params: { address: token.address },
    body: { enabled: true },
  });
  const { signature } = admin.contract(token.address).erc20;
  await signature.relay(await signature.generate({ to: holder.account.address, quantity: 1 }));
  expect(await balanceOf(operator, token.address, holder.account.address)).toBe(parseEther("6"));

  const everything = [...printed, server.output(), moved.output()].join();
  for (const secret of [RPC_KEY, deployerKey.slice(2), LIVE_ADMIN_KEY, env.COUNTERSIGN_SECRET, postgres.url])
    expect(everything).not.toContain(secret);
}, 400_000);
