import { join } from "node:path";
import type { Page } from "playwright-core";
import { zeroAddress } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { crossingCalls } from "../../lib/sdk/bridge/bridge-calls.ts";
import { planGateway } from "../../lib/sdk/bridge/deploy-gateway.ts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { accessibilityFaults, openBrowser, PHONE, signIn, visit } from "../support/browser.ts";
import { deployFixture, fundedWallet, randomAddress, type TestWallet, write } from "../support/chain.ts";
import { prepareInstance } from "../support/instance.ts";
import { LIVE_ADMIN_KEY, liveEnvironment } from "../support/live.ts";
import { FIRST_BLOCK } from "../support/long-chain.ts";
import { startNodeProxy } from "../support/node-proxy.ts";
import {
  emptyEarlierBlocks,
  finality,
  logRangeLimit,
  prunedHistory,
  prunedState,
  startNode,
} from "../support/nodes/index.ts";
import { installExtension } from "./extension.ts";

/** The page fits a phone and a desktop and passes axe. `SCREENSHOTS` names a folder in which to keep both views. */
async function inspect(page: Page, name: string) {
  for (const viewport of [PHONE.viewport, { width: 1280, height: 800 }]) {
    await page.setViewportSize(viewport);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(viewport.width);
    const folder = process.env.SCREENSHOTS;
    if (folder)
      await page.screenshot({ path: join(folder, `${name}-${viewport.width}.png`), fullPage: true });
  }
  expect.soft(await accessibilityFaults(page), name).toEqual([]);
}

test("on a pruned node, an operator imports a token, mends its history, stops it and starts a bridge", async () => {
  const [node, other, browser, here] = await Promise.all([
    startNode({ id: 777, firstBlock: FIRST_BLOCK }),
    startNode({ id: 778 }),
    openBrowser(),
    prepareInstance(),
  ]);
  const proxy = await startNodeProxy(node.rpc, [
    logRangeLimit(),
    finality(),
    prunedState({ blocks: 8 }),
    emptyEarlierBlocks(),
  ]);
  onTestFinished(
    async () => void (await Promise.all([proxy.stop(), node.stop(), other.stop(), browser.close()])),
  );
  const operator = await fundedWallet(node.rpc);
  const token = await deployFixture(operator, "TestERC20", ["OLD", 0]);
  const deployedIn = await operator.getBlockNumber();
  await write(operator, token, "mint", randomAddress(), 7n);
  await operator.mine({ blocks: 12 });
  const env = {
    ...liveEnvironment(here.url, { 777: proxy.url, 778: other.rpc }, operator.account.address),
    COUNTERSIGN_CONFIRMATIONS_777: "0",
    COUNTERSIGN_BRIDGE_CONFIRMATIONS_777: "finalized",
    COUNTERSIGN_LAG_SECONDS_777: "0",
  };
  await here.start([], { env }).ready;
  const { request } = createCountersign({ url: here.url, apiKey: LIVE_ADMIN_KEY });

  const page = await visit(browser, `${here.url}/tokens/import`);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const see = (text: string | RegExp) => page.getByText(text).first().waitFor();
  async function readFrom(block: bigint | number) {
    await page.getByLabel("Deployed in block").fill(`${block}`);
    await press("Read from this block");
    await page.getByRole("dialog").waitFor({ state: "detached" });
  }
  await installExtension(page, operator);
  await signIn(page, "Test Extension");

  await page.getByLabel("Token address").fill(token.address);
  await press("Import token");
  await see("The node no longer knows when this token was deployed.");
  await inspect(page, "import");
  await page.getByLabel("Keep a list of its holders").uncheck();
  await press("Import token");
  await see("Its holders are not kept");
  await inspect(page, "no-holders");

  await press("Give the first block");
  await readFrom(0);
  await see(/of 54,000,0\d\d blocks read/);
  await see("Counting…");
  await inspect(page, "reading");

  await proxy.add(prunedHistory({ before: FIRST_BLOCK }));
  await see("OLD is set aside");
  await see("pruned history unavailable");
  await inspect(page, "set-aside");
  for (const path of ["/relayer", "/"]) {
    await page.goto(path);
    await page.getByRole("list", { name: "Problems" }).getByText("pruned history unavailable").waitFor();
    await inspect(page, `problems${path.slice(1)}`);
  }
  await page.getByRole("link", { name: "Open the contract" }).click();
  await press("Change the first block");
  await readFrom(deployedIn);
  await see("100.00%");
  await page.getByText("OLD is set aside").waitFor({ state: "detached" });
  expect((await request("GET /api/v1/problems", {})).items).toEqual([]);

  await press("Stop following");
  await inspect(page, "stop-dialog");
  await press("Confirm and stop following");
  await see("This server has stopped following OLD.");
  await inspect(page, "stopped");
  await page.goto("/tokens");
  await see("No tokens yet");
  await page.getByRole("table", { name: "No longer followed" }).getByRole("link").first().click();
  await press("Follow again");
  await page.getByRole("button", { name: "Stop following" }).waitFor();

  const url = `${here.url}/api/v1/tokens/${token.address}`;
  const remove = async (headers = {}) => (await fetch(url, { method: "DELETE", headers })).status;
  expect(await remove()).toBe(401);
  expect(await remove({ authorization: `Bearer ${LIVE_ADMIN_KEY}` })).toBe(204);

  // The bridge asks for a gateway's first block once, and saving it again neither searches nor moves it.
  const { signer } = await request("GET /api/v1/bridge", {});
  async function deployGateway(wallet: TestWallet) {
    const { gateway, calls } = await planGateway(wallet, { signer, admin: wallet.account.address });
    for (const call of calls) await sendCall(wallet, call);
    return gateway;
  }
  const fromBlock = Number(await operator.getBlockNumber());
  const [near, far] = await Promise.all([operator, await fundedWallet(other.rpc)].map(deployGateway));
  await operator.mine({ blocks: 12 });
  const save = (first = {}) =>
    request("PUT /api/v1/bridge", {
      body: {
        sides: [
          { chainId: 777, gateway: near, ...first },
          { chainId: 778, gateway: far },
        ],
        assets: [{ addresses: [zeroAddress, zeroAddress], minimum: "0.01" }],
      },
    });
  await expect(save()).rejects.toMatchObject({ code: "first_block_unknown", details: { chainId: 777 } });
  await save({ fromBlock });
  await save();
  const pruned = await proxy.add(prunedHistory({ before: FIRST_BLOCK }));
  const { bridge } = await save({ fromBlock: 0 });

  const crossing = { to: randomAddress(), amount: "1" };
  const [deposit] = await crossingCalls(operator, bridge, 777, operator.account.address, crossing);
  await page.goto(`/bridge/${(await sendCall(operator, deposit)).transactionHash}`);
  await see(/It goes on once block \d+ of .+ is finalized\./);
  await see("Next, delivery on");
  await inspect(page, "bridge");
  expect(pruned.refused).toBe(0);
  expect(page.complaints).toEqual([]);
}, 400_000);
