import type { Page } from "playwright-core";
import { parseEther, parseEventLogs } from "viem";
import { expect, test } from "vitest";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import { artifact } from "../support/artifacts.ts";
import { accessibilityFaults, signIn, submitDialog } from "../support/browser.ts";
import { balanceOf, deployFixture, fundedWallet, randomAddress, walletOn } from "../support/chain.ts";
import { installExtension } from "./extension.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
const operator = () => walletOn(product.sandbox.rpc, product.sandbox.wallets.operator.privateKey);
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const totem = (ticker: string) =>
  product.sandbox.admin.request("GET /api/v1/totems/:ticker", { params: { ticker } });

async function startWizard(page: Page, ticker: string, mods: string[]) {
  await page.getByLabel("Name").fill(`Harbour ${ticker}`);
  await page.getByLabel("Ticker").fill(ticker.toLowerCase());
  await page.getByLabel("Decimals").fill("6");
  await press(page, "Next");
  for (const mod of mods) await press(page, mod);
  await press(page, "Next");
}

test("a mod that the app has never seen is published, set up in a new totem, and runs through the relay", async () => {
  const { contracts, wallets } = product.sandbox;
  const mod = await deployFixture(operator(), "TestTollMod", [contracts.totems, wallets.operator.address]);
  const seller = await product.visit("/market/publish");
  await signIn(seller, "operator");
  await seller.getByLabel("Mod address").fill(mod.address);
  await seller.getByText("Your wallet is this mod's seller.").waitFor();
  await seller.getByLabel("Upload an artifact").setInputFiles({
    name: "Toll.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(artifact("TestTollMod"))),
  });
  await seller.getByLabel("Name", { exact: true }).fill("Toll gate");
  await seller.getByLabel("Licence price").fill("0.02");
  await seller.getByLabel("Summary").fill("Limits the size of each transfer.");
  await seller
    .getByLabel("Description")
    .fill("# Tolls\n<script>alert(1)</script> ![x](http://example.com/x.png) [go](javascript:alert(1))");

  await seller.getByLabel("Signature").fill("function configure(string ticker) external");
  await press(seller, "Add action");
  await seller.getByText('Leave out the word "function"').waitFor();
  await seller.getByLabel("Add a function from the ABI").selectOption({ index: 1 });
  await seller.getByLabel("Why it is needed").fill("Sets the toll limit.");
  await seller.getByLabel("Value to send").fill("0.001");
  await seller.getByLabel("Most").fill("500");
  await seller.getByLabel("An amount of totems").check();
  await seller
    .getByRole("region", { name: /^Preview/ })
    .getByText("At most 500.")
    .waitFor();
  expect(await accessibilityFaults(seller)).toEqual([]);
  await press(seller, "Publish mod");
  await seller.getByText("<script>alert(1)</script>").waitFor();
  await seller.getByRole("heading", { name: "Tolls" }).waitFor();
  expect(await seller.locator("main a[href^=javascript], main img[src^=http]").count()).toBe(0);

  const earned = await operator().getBalance({ address: wallets.operator.address });
  const page = await product.visit("/totems/new");
  await signIn(page, "holder");
  await startWizard(page, "TOLL", ["Toll gate"]);
  await page.getByLabel("Amount").fill("1000");
  await press(page, "Next");

  const exempt = randomAddress();
  await page.getByLabel("Max transfer").fill("501");
  await page.getByText("The most is 500.").waitFor();
  await page.getByLabel("Max transfer").fill("13");
  await press(page, "Add to Exempt");
  await page.getByLabel("Exempt 1", { exact: true }).fill(exempt);
  await page.getByLabel("Policy level").fill("2");
  await page.getByLabel("Policy strict").check();
  await page.getByText("Thirteen is unlucky").waitFor();
  expect(await page.getByRole("button", { name: "Create TOLL" }).isDisabled()).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByLabel("Max transfer").fill("50");
  await page.getByText("0.0211 ETH").waitFor();
  await press(page, "Create TOLL");
  await page.getByText("TOLL is created and set up").waitFor();
  expect(
    (await operator().getBalance({ address: wallets.operator.address })) - earned,
  ).toBeGreaterThanOrEqual(parseEther("0.02"));

  const friend = randomAddress();
  await page.getByRole("table", { name: "Relays" }).getByRole("link", { name: "Send" }).click();
  await page.getByLabel("To", { exact: true }).fill(friend);
  await page.getByLabel("Amount").fill("50.000001");
  await press(page, "Send");
  await page.getByText("Over the toll limit").waitFor();
  await page.getByLabel("Amount").fill("50");
  await press(page, "Send");
  await page.getByText("Sent 50 TOLL").waitFor();

  const { relay } = await totem("TOLL");
  const logs = parseEventLogs({
    abi: tokenAbi,
    logs: await operator().getLogs({ address: relay ?? undefined, fromBlock: 0n }),
  });
  expect(logs.at(-1)).toMatchObject({ eventName: "Transfer", args: { to: friend, value: 50_000_000n } });
  expect(await balanceOf(operator(), relay as `0x${string}`, friend)).toBe(50_000_000n);
});

test("after a declined step the totem's page offers the rest, and then its mods' own actions", async () => {
  const page = await product.visit("/totems/new");
  const extension = await installExtension(page, await fundedWallet(product.sandbox.rpc));
  await signIn(page, "Test Extension");
  await startWizard(page, "ORE", ["Mining", "Proxy"]);
  await press(page, "Next");
  await page.getByLabel("Totems per mine").fill("2.5");
  extension.declinesAfter = 1;
  await press(page, "Create ORE");
  await page.getByText("2 steps are left").waitFor();

  extension.declinesAfter = Number.POSITIVE_INFINITY;
  await page.goto("/totems/new");
  await startWizard(page, "ORE", ["Mining"]);
  await press(page, "Next");
  await page.getByLabel("Totems per mine").fill("9");
  await press(page, "Create ORE");
  await page.getByText("2 steps are left").waitFor();

  await page.reload();
  await expect.poll(() => page.getByLabel("Totems per mine").inputValue(), { timeout: 20_000 }).toBe("2.5");
  await press(page, "Run this step");
  await page.getByText("one step is left").waitFor();
  await press(page, "Create the relay");
  await page.getByText("From the hub's factory").waitFor();

  await (await submitDialog(page, "Mine")).waitFor({ state: "detached" });
  await press(page, "Add a mod");
  await (await submitDialog(page, "Add Freezer")).waitFor({ state: "detached" });
  await press(page, "Close the market");
  await (await submitDialog(page, "Freeze")).waitFor({ state: "detached" });
  await submitDialog(page, "Transfer", { Recipient: randomAddress(), Amount: "1" });
  await page.getByText("ORE is frozen by its creator").waitFor();
  await page.keyboard.press("Escape");
  await (await submitDialog(page, "Burn", { Amount: "0.5" })).waitFor({ state: "detached" });
  await page.getByRole("table", { name: "Holders" }).getByText("2 ORE").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a wrapper totem takes deposits and gives them back", async () => {
  const { contracts, wallets } = product.sandbox;
  const page = await product.visit(`/totems/new?mod=${contracts.wrapperMod}`);
  await signIn(page, "holder");
  await startWizard(page, "WRAP", []);
  await press(page, "Next");
  await page.getByLabel("Token", { exact: true }).fill(contracts.token);
  await press(page, "Create WRAP");

  const before = await balanceOf(operator(), contracts.token, wallets.holder.address);
  await (await submitDialog(page, "Wrap", { Amount: "30" })).waitFor({ state: "detached" });
  await (await submitDialog(page, "Unwrap", { Amount: "10" })).waitFor({ state: "detached" });
  expect((await totem("WRAP")).supply).toBe("20");
  expect(before - (await balanceOf(operator(), contracts.token, wallets.holder.address))).toBe(
    parseEther("20"),
  );
});
