import type { Page } from "playwright-core";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { artifact } from "../support/artifacts.ts";
import { accessibilityFaults, signIn } from "../support/browser.ts";
import { randomAddress, walletOn } from "../support/chain.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
const closed = (page: Page) => page.getByRole("dialog").waitFor({ state: "detached" });
const asFile = (name: string) => ({
  name: `${name}.json`,
  mimeType: "application/json",
  buffer: Buffer.from(JSON.stringify(artifact(name))),
});

/** Opens a function's form, fills it in and runs it. */
async function run(page: Page, name: string, values: Record<string, string> = {}) {
  const form = page.locator("details").filter({ has: page.getByText(name, { exact: true }) });
  await form.locator("summary").click();
  for (const [label, value] of Object.entries(values))
    await form.getByLabel(label, { exact: true }).fill(value);
  await form.getByRole("button", { name: /^(Read|Send)$/ }).click();
  return form;
}

async function install(page: Page, label: string) {
  await press(page, "Install a module");
  await page.getByLabel("Module", { exact: true }).selectOption({ label });
  await page.getByText("It conflicts with nothing here.").waitFor();
  await press(page, "Install module");
  await closed(page);
}

test("an owner installs the transfer lock, sees a transfer refused, removes it, and runs a sale", async () => {
  const friend = randomAddress();
  const page = await product.visit("/contracts/new-core");
  await signIn(page, "holder");
  await page.getByLabel("Name").fill("Harbour Shares");
  await page.getByLabel("Symbol").fill("HBS");
  await page.getByLabel("Initial supply").fill("100");
  await press(page, "Deploy core");
  await openTab(page, "Modules");
  await page.getByText("A module has full power over the core").waitFor();
  await install(page, "Transfer lock");
  await page.getByRole("row", { name: "beforeTransferERC20 Transfer lock" }).waitFor();

  const transfer = async () => {
    await openTab(page, "Write");
    return run(page, "transfer", { To: friend, Value: "1.5e18" });
  };
  await (await transfer()).getByText("Transfers of this token are locked").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await openTab(page, "Modules");
  await press(page, "Uninstall");
  await press(page, "Uninstall module");
  await page.getByText("No modules are installed").waitFor();
  await (await transfer()).getByText("Done, in").waitFor();
  await openTab(page, "Read");
  await (await run(page, "balanceOf", { Account: friend })).getByText("1500000000000000000").waitFor();

  await openTab(page, "Modules");
  await install(page, "Public sale");
  await press(page, "Set the terms");
  await page.getByLabel("For sale").fill("10");
  await page.getByLabel("Price per token").fill("0.5");
  await page.getByLabel("Pay to").fill(friend);
  await press(page, "Set terms");
  await press(page, "Buy");
  await page.getByLabel("Amount").fill("3");
  await press(page, "Buy HBS");
  await page.getByText("7 HBS for sale, at 0.5 ETH each.").waitFor();
  await closed(page);
  expect(await walletOn(product.sandbox.rpc).getBalance({ address: friend })).toBe(parseEther("1.5"));
  await press(page, "Set the terms");
  await page.getByLabel("For sale").fill("20");
  await press(page, "Set terms");
  await page.getByText("20 HBS for sale, at 0.5 ETH each.").waitFor();
  await closed(page);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a developer deploys their own artifacts, and installs one by address after seeing a conflict", async () => {
  const page = await product.visit("/contracts/new");
  await signIn(page, "operator");
  await page.getByLabel("Upload an artifact").setInputFiles(asFile("TestERC20"));
  await press(page, "Deploy contract");
  await page.getByText("Enter a number.").waitFor();
  await page.getByLabel("Symbol").fill("OWN");
  await page.getByLabel("Decimals").fill("6");
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Deploy contract");
  await (await run(page, "symbol")).getByText("OWN").waitFor();

  await page.goto("/contracts/new");
  await page
    .getByLabel("Upload an artifact")
    .and(page.locator(":enabled"))
    .setInputFiles(asFile("TestDoubler"));
  await press(page, "Deploy contract");
  await page.waitForURL(/0x/);
  const module = page.url().slice(-42);

  await page.goto("/contracts");
  await page.getByRole("link", { name: "Counter", exact: true }).click();
  await press(page, "Install a module");
  await page.getByText("It needs the interface 0x36372b07").waitFor();
  await page.getByLabel("Module", { exact: true }).selectOption("");
  await page.getByLabel("Module address").fill(module);
  await page.getByLabel("Factor").fill("3");
  await page.getByText("It conflicts with nothing here.").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Install module");
  await closed(page);
  await (await run(page, "setFactor", { Factor: "5" })).getByText("Done, in").waitFor();
  await press(page, "Lock modules");
  await page.getByLabel("Type lock").fill("lock");
  await press(page, "Lock for ever");
  await page.getByText("These modules are locked for good.").waitFor();
});

test("a drop's page and a mod's can read their contracts too", async () => {
  const { drop, miningMod, totems } = product.sandbox.contracts;
  for (const [path, name, answer] of [
    [`/drops/31337/${drop}`, "closed", "false"],
    [`/market/31337/${miningMod}`, "totemsContract", totems],
  ]) {
    const page = await product.visit(path);
    await openTab(page, "Read");
    await (await run(page, name)).getByText(answer).waitFor();
  }
});
