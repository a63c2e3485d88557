import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { parseEther } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { balanceOf, walletOn } from "../support/chain.ts";
import { isListening, LONG_POLL, prepareInstance, scratchFolder } from "../support/instance.ts";
import { launch } from "../support/launcher.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

async function refusal(launcher: ReturnType<typeof launch>) {
  expect(await launcher.exited).toBe(1);
  expect(launcher.output()).not.toMatch(/^\s+at /m);
  return launcher.output();
}

describe("a running sandbox", () => {
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox({ flags: ["--block-time", "3600"] });
  });
  afterAll(() => sandbox.stop());

  const ask = (path: string, host: string) =>
    new Promise((resolve, reject) => {
      get(sandbox.url + path, { headers: { host } }, (response) => {
        resolve([response.resume().statusCode, response.headers.location]);
      }).on("error", reject);
    });

  test("describes itself in sandbox.json, to its owner alone", async () => {
    const path = join(sandbox.data, "sandbox.json");
    const { wallets, contracts } = sandbox;
    const keysOf = (name: keyof typeof wallets) => {
      const { privateKey } = wallets[name];
      return { address: privateKeyToAddress(privateKey), privateKey };
    };
    const address = expect.stringMatching(/^0x[0-9a-fA-F]{40}$/);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual({
      url: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/),
      adminKey: expect.any(String),
      chains: [31337, 31338].map((id) => ({ id, rpc: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/) })),
      wallets: { operator: keysOf("operator"), holder: keysOf("holder"), newcomer: keysOf("newcomer") },
      contracts: expect.objectContaining({
        token: address,
        wrappedToken: address,
        totems: address,
        market: address,
        totemRelayFactory: address,
      }),
    });

    const chain = walletOn(sandbox.rpc);
    for (const { address } of [wallets.operator, wallets.holder]) {
      expect(await chain.getBalance({ address })).toBeGreaterThan(parseEther("1"));
      expect(await balanceOf(chain, contracts.token, address)).toBeGreaterThanOrEqual(parseEther("10000"));
    }
    expect(await chain.getBalance(wallets.newcomer)).toBe(0n);
  });

  test("signs for a billion of the demo token", async () => {
    const { signature } = sandbox.admin.contract(sandbox.contracts.token).erc20;
    const voucher = await signature.generate({ to: sandbox.wallets.holder.address, quantity: "1000000000" });
    expect(await signature.verify(voucher)).toBe(true);
  });

  test("keeps to --block-time, which the demo did not wait for", async () => {
    const wallet = walletOn(sandbox.rpc, sandbox.wallets.holder.privateKey);
    await wallet.sendTransaction({ to: sandbox.wallets.operator.address, value: 1n, chain: null });
    expect(await wallet.request({ method: "anvil_getIntervalMining" } as never)).toBe(3600);
    expect(await wallet.getTxpoolStatus()).toMatchObject({ pending: 1 });
  });

  test("answers to loopback names alone, and moves pages to its one origin", async () => {
    const { port } = new URL(sandbox.url);
    expect(await ask("/", `example.test:${port}`)).toEqual([403, undefined]);
    expect(await ask("/api/health", `127.0.0.1.example.test:${port}`)).toEqual([403, undefined]);
    expect(await ask("/tokens?a=1", `localhost:${port}`)).toEqual([307, `${sandbox.url}/tokens?a=1`]);
    expect(await ask("/api/health", `localhost:${port}`)).toEqual([200, undefined]);
  });

  test("keeps a second one out of its folder and ports, and carries on", async () => {
    const [port, chainPort] = [sandbox.url, sandbox.rpc].map((url) => Number(new URL(url).port));
    const clashes = [
      [await prepareInstance({ data: sandbox.data }), `The data folder ${sandbox.data} is in use`],
      [await prepareInstance({ port }), `Port ${port} is already in use`],
      [await prepareInstance({ chainPort }), `Port ${chainPort}, which the sandbox chain needs, is in use`],
    ] as const;
    for (const [second, message] of clashes) {
      expect(await refusal(second.start())).toContain(message);
      expect(await isListening(second.port)).toBe(second.port === port);
      expect(await isListening(second.chainPort)).toBe(second.chainPort === chainPort);
    }
    expect((await fetch(`${sandbox.url}/api/health`)).status).toBe(200);
  });

  test("is started again with the same keys, and is healthy only once sandbox.json is back", async () => {
    expect(await sandbox.launcher.kill("SIGINT")).toBe(0);
    expect(await isListening(new URL(sandbox.rpc).port)).toBe(false);
    rmSync(join(sandbox.data, "sandbox.json"));

    const again = await prepareInstance({ data: sandbox.data });
    const launcher = again.start();
    const statuses = new Set<number>();
    await expect
      .poll(async () => statuses.add((await fetch(`${again.url}/api/health`)).status).has(200), LONG_POLL)
      .toBe(true);
    const { adminKey, wallets, contracts } = sandbox;
    expect(JSON.parse(readFileSync(join(again.data, "sandbox.json"), "utf8"))).toMatchObject({
      url: again.url,
      adminKey,
      wallets,
      contracts,
    });
    expect([...statuses]).toEqual([503, 200]);
    expect((await fetch(`${again.url}/api/v1/campaigns/demo`)).status).toBe(200);
    expect(await launcher.kill("SIGTERM")).toBe(0);
  });
});

test("a signal during start-up stops it before it is ready", async () => {
  const here = await prepareInstance();
  const launcher = here.start();
  await expect.poll(launcher.output, LONG_POLL).toContain("Starting the sandbox chain");
  expect(await launcher.kill("SIGTERM")).toBe(0);
  expect(launcher.output()).not.toContain("is ready");
  expect(await isListening(here.chainPort)).toBe(false);
});

test.each([
  [["stop"], '"stop" is not a command'],
  [["start", "--prot", "1"], "Unknown option '--prot'"],
  [["start", "--port", "70000"], '--port is "70000"'],
  [["start", "--port", "8545"], "--port and --chain-port are both 8545"],
  [["start", "--block-time", "soon"], '--block-time is "soon"'],
])("refuses %j", async (args, message) => {
  expect(await refusal(launch(args, { cwd: scratchFolder() }))).toContain(message);
});

test("refuses a file as its data folder", async () => {
  const data = join(scratchFolder(), "file");
  writeFileSync(data, "");
  expect(await refusal((await prepareInstance({ data })).start())).toContain(
    `${data} cannot be used as a folder`,
  );
});
