import { parseEther } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { accessibilityFaults, openBrowser, signIn, visit } from "../support/browser.ts";
import { balanceOf, deployFixture, fundedWallet, randomAddress, write } from "../support/chain.ts";
import { prepareInstance } from "../support/instance.ts";
import { launch } from "../support/launcher.ts";
import { liveEnvironment } from "../support/live.ts";
import { installExtension } from "./extension.ts";

test("an operator sets a bridge up on live chains, carries its protocol token and takes liquidity out", async () => {
  const [browser, here, ...nodes] = await Promise.all([
    openBrowser(),
    prepareInstance(),
    startAnvil({ port: 0, id: 777 }),
    startAnvil({ port: 0, id: 778 }),
  ]);
  onTestFinished(
    async () => void (await Promise.all([browser.close(), ...nodes.map((node) => node.stop())])),
  );
  const key = generatePrivateKey();
  const wallets = await Promise.all(nodes.map(({ rpc }) => fundedWallet(rpc, key)));
  const me = wallets[0].account.address;
  const tokens = await Promise.all(wallets.map((wallet) => deployFixture(wallet, "TestERC20", ["USD", 6])));
  for (const at of [0, 1]) await write(wallets[at], tokens[at], "mint", me, 100_000_000n);
  const env = {
    ...liveEnvironment(here.url, { 777: nodes[0].rpc, 778: nodes[1].rpc }, me),
    COUNTERSIGN_CONFIRMATIONS_777: "1",
    COUNTERSIGN_CONFIRMATIONS_778: "0",
  };
  await here.start([], { env }).ready;

  const page = await visit(browser, `${here.url}/gateway`);
  const extension = await installExtension(page, wallets[0]);
  await signIn(page, "Test Extension");
  async function submit(name: string, fields: Record<string, string>) {
    const dialog = page.getByRole("dialog");
    for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
    await dialog.getByRole("button", { name }).click();
    await dialog.waitFor({ state: "detached" });
  }
  const open = (name: string) => page.getByRole("button", { name }).click();

  await page.getByLabel("Protocol token").last().fill(tokens[1].address);
  for (const at of [0, 1]) {
    extension.wallet = wallets[at];
    await page.getByRole("button", { name: "Deploy gateway" }).nth(at).click();
    await page.getByText("Its gateway is at").nth(at).waitFor();
  }
  expect(await accessibilityFaults(page)).toEqual([]);
  await open("Start the bridge");
  await open("Map an asset");
  await submit("Save", { Minimum: "0.01" });
  await open("Map an asset");
  await submit("Save", {
    "On Chain 777": tokens[0].address,
    "On Chain 778": tokens[1].address,
    Minimum: "1",
  });
  await open("Gas limits");
  await submit("Save", { "For each chain in a day": "5000000" });

  const doctor = launch(["doctor", "--data", here.data, "--port", `${here.port}`], { env });
  await doctor.exited;
  expect(doctor.output()).toMatch(/✗ Chain 778, bridge: Its key, 0x\w+, has 0 ETH/);

  const act = (row: RegExp, name: string) =>
    page.getByRole("row", { name: row }).getByRole("button", { name }).click();
  for (const row of [/^ETH.* Chain 778/, /^USD.* Chain 778/]) {
    await act(row, "Add");
    await submit("Add liquidity", { Amount: "20" });
    await page.getByRole("row", { name: row }).getByText("20", { exact: true }).waitFor();
  }
  extension.wallet = wallets[0];
  await act(/^USD.* Chain 777/, "Whitelist");
  await submit("Whitelist token", {});

  const to = randomAddress();
  const client = createCountersign({ url: here.url });
  const hash = await client.bridge({ wallet: wallets[0] }).send({ to, asset: tokens[0].address, amount: 5 });
  const timeline = await visit(browser, `${here.url}/bridge/${hash}`);
  await timeline.getByText("Sent on Chain 777").waitFor();
  await timeline.getByText("Waiting for confirmations").waitFor();
  expect(await accessibilityFaults(timeline)).toEqual([]);
  await wallets[0].mine({ blocks: 1 });
  await timeline.getByText("Delivered on Chain 778").waitFor();
  expect(await balanceOf(wallets[1], tokens[1].address, to)).toBe(5_000_000n);

  extension.wallet = wallets[1];
  await act(/^USD.* Chain 778/, "Withdraw");
  await submit("Withdraw liquidity", { Amount: "15" });
  expect(await balanceOf(wallets[1], tokens[1].address, me)).toBe(95_000_000n);
  const before = await wallets[1].getBalance({ address: me });
  await act(/^ETH.* Chain 778/, "Withdraw");
  await submit("Withdraw liquidity", { Amount: "10" });
  await expect
    .poll(() => wallets[1].getBalance({ address: me }), { timeout: 30_000 })
    .toBe(before + parseEther("10"));
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole("link", { name: "Functions" }).first().click();
  await page.getByText("tssAddress", { exact: true }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect([...page.complaints, ...timeline.complaints]).toEqual([]);
}, 300_000);
