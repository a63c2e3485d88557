import { type Address, createWalletClient, getContractAddress, http, parseEther } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { createCountersign, sendCall } from "../../lib/sdk/index.ts";
import { deployTokenCall } from "../../lib/sdk/tokens/deploy-token.ts";
import { deployWrapperCall } from "../../lib/sdk/tokens/deploy-wrapper.ts";
import { startChain, startHostedNode } from "../support/bare-chain.ts";
import { accessibilityFaults, openBrowser, signIn, visit } from "../support/browser.ts";
import { balanceOf, fundedWallet } from "../support/chain.ts";
import { prepareInstance } from "../support/instance.ts";
import { launch } from "../support/launcher.ts";
import { LIVE_ADMIN_KEY, liveEnvironment } from "../support/live.ts";
import { earlyReceipts, loadBalanced } from "../support/nodes/lag.ts";
import { createPostgres } from "../support/postgres.ts";
import { installExtension } from "./extension.ts";

/** The server's node gives receipts before their state, as Base's does. */
async function setUp() {
  const [rpc, here, postgres] = await Promise.all([startChain(), prepareInstance(), createPostgres()]);
  onTestFinished(async () => void (await postgres.drop()));
  const lag = earlyReceipts({ seconds: 0.3 });
  const node = await startHostedNode(rpc, lag);
  const key = generatePrivateKey();
  const operator = await fundedWallet(rpc, key);
  const env = {
    ...liveEnvironment(here.url, { 777: node.url }, operator.account.address),
    COUNTERSIGN_CONFIRMATIONS_777: "0",
    COUNTERSIGN_DEPLOYER_KEY: key,
    DATABASE_URL: postgres.url,
  };
  async function deploy(...flags: string[]) {
    const launcher = launch(["deploy", "--data", here.data, ...flags], { env });
    return { code: await launcher.exited, output: launcher.output() };
  }
  const sent = () => operator.getTransactionCount({ ...operator.account, blockTag: "pending" });
  return { rpc, lag, operator, deploy, sent, url: here.url, serve: () => here.start([], { env }).ready };
}

test("deploy gives up on a pending transaction and goes on later, and the SDK waits for whichever node is behind", async () => {
  const { rpc, lag, operator, deploy, sent, url, serve } = await setUp();
  await operator.setAutomine(false);
  expect(await deploy("--wait", "1")).toEqual({
    code: 1,
    output: expect.stringMatching(/Transaction 0x\w{64} is still pending/),
  });
  expect(await deploy("--wait", "1")).toEqual({
    code: 1,
    output: expect.stringContaining("Its earlier transaction with nonce 0 is still pending."),
  });
  expect(await sent()).toBe(1);
  await operator.mine({ blocks: 1 });
  await operator.setAutomine(true);
  const { code, output } = await deploy();
  expect(code, output).toBe(0);
  expect(await sent()).toBe(1 + Number(/\(1 of (\d+)\)/.exec(output)?.[1]));

  await serve();
  const admin = createCountersign({ url, apiKey: LIVE_ADMIN_KEY });
  const { voucherSigner } = await admin.request("GET /api/v1/server");
  for (const { address } of (await admin.request("GET /api/v1/relayer")).senders)
    await operator.setBalance({ address, value: parseEther("1") });

  // The server's node is behind the wallet's.
  lag.seconds = 2;
  const owner = operator.account.address;
  const signer = { address: voucherSigner, budget: "100", expiry: 2 ** 40 };
  const deployed = await sendCall(
    operator,
    deployTokenCall({ name: "T", symbol: "T", owner, initialSupply: 0n, signer }),
  );
  const address = deployed.contractAddress as Address;
  await admin.request("POST /api/v1/tokens", { body: { address } });
  await admin.request("PUT /api/v1/tokens/:address/sponsorship", {
    params: { address },
    body: { enabled: true },
  });

  // The wallet's node is behind the server's.
  lag.seconds = 0;
  const wrapped = await sendCall(
    operator,
    deployWrapperCall({ underlying: address, name: "W", symbol: "W" }),
  );
  const own = await startHostedNode(rpc, loadBalanced({ share: 1, seconds: 3 }));
  const wallet = createWalletClient({ account: operator.account, transport: http(own.url) });
  const { signature } = admin.contract(address).erc20;
  await signature.relay(await signature.generate({ to: owner, quantity: 5 }));
  await admin.contract(wrapped.contractAddress as Address, { wallet }).erc20.wrapper.wrap(5);
  expect(await balanceOf(operator, wrapped.contractAddress as Address, owner)).toBe(parseEther("5"));
}, 240_000);

test("a page shows a pending transaction, sends it once over a reload, and goes on when it lands", async () => {
  const [{ lag, operator, sent, url, serve }, browser] = await Promise.all([setUp(), openBrowser()]);
  onTestFinished(() => browser.close());
  lag.seconds = 1.5;
  await serve();
  const page = await visit(browser, `${url}/tokens/new`);
  await page.clock.install();
  await installExtension(page, operator);
  await signIn(page, "Test Extension");
  async function submit(until = "2040-01-01T00:00") {
    await page.getByLabel("Signs until").fill(until);
    await page.getByLabel("Name").fill("Slow");
    await page.getByLabel("Symbol").fill("SLOW");
    await page.getByRole("button", { name: "Deploy token" }).click();
  }

  await operator.setAutomine(false);
  await submit();
  await page.getByRole("button", { name: "Waiting for the chain…" }).waitFor();
  await page.clock.fastForward(31_000);
  const [hash] = (await operator.getBlock({ blockTag: "pending" })).transactions;
  const notice = page.getByRole("status").filter({ hasText: "is still pending" });
  await notice.getByTitle(hash).waitFor();
  expect(await page.getByRole("button", { name: "Still pending…" }).isDisabled()).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.reload({ waitUntil: "networkidle" });
  await notice.getByTitle(hash).waitFor();
  await submit();
  await page.getByRole("button", { name: "Still pending…" }).waitFor();
  await operator.mine({ blocks: 1 });
  await page.getByRole("heading", { name: "Slow" }).waitFor();
  expect(await sent()).toBe(1);

  // A repeat whose deadline differs is not sent either.
  await page.goto("/tokens/new", { waitUntil: "networkidle" });
  await submit();
  await page.getByRole("button", { name: "Waiting for the chain…" }).waitFor();
  await page.reload({ waitUntil: "networkidle" });
  await submit("2040-01-01T00:01");
  await page.getByText("A transaction like this one").waitFor();
  await operator.mine({ blocks: 1 });
  const second = getContractAddress({ from: operator.account.address, nonce: 1n });
  await page.locator(`a[href="/tokens/777/${second}"]`).waitFor();
  expect(await sent()).toBe(2);
  await page.getByRole("button", { name: "Dismiss" }).click();

  await submit();
  await page.getByRole("button", { name: "Waiting for the chain…" }).waitFor();
  await page.clock.fastForward(31_000);
  await page.getByRole("button", { name: "stop waiting" }).click();
  await page.getByText("This page has stopped waiting.").waitFor();
  expect(await page.getByRole("button", { name: "Deploy token" }).isEnabled()).toBe(true);
  expect(page.complaints).toEqual([]);
}, 240_000);
