import { expect, onTestFinished, test } from "vitest";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { openBrowser, signIn, visit } from "../support/browser.ts";
import { fundedWallet } from "../support/chain.ts";
import { prepareInstance } from "../support/instance.ts";
import { liveEnvironment } from "../support/live.ts";
import { installExtension } from "./extension.ts";

test("an operator is warned before an address of this machine goes on a live chain", async () => {
  const [node, browser, here] = await Promise.all([
    startAnvil({ port: 0, id: 777 }),
    openBrowser(),
    prepareInstance(),
  ]);
  onTestFinished(async () => void (await Promise.all([node.stop(), browser.close()])));
  const operator = await fundedWallet(node.rpc);
  const env = liveEnvironment(here.url, { 777: node.rpc }, operator.account.address);
  await here.start([], { env }).ready;

  const page = await visit(browser, `${here.url}/drops/new`);
  await installExtension(page, operator);
  await signIn(page, "Test Extension");
  const warning = page.getByText(`This puts ${here.url} on a live chain.`);
  await warning.waitFor();
  await page.getByLabel("Name").fill("Live");
  await page.getByLabel("Symbol").fill("LIVE");
  await page.getByRole("button", { name: "Deploy drop" }).click();

  await page.getByRole("button", { name: "Add by base URI" }).click();
  await page.getByLabel("Base URI", { exact: true }).fill("http://192.168.1.9/art/");
  await page.getByText("This puts http://192.168.1.9 on a live chain.").waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("link", { name: "Upload a batch" }).click();
  await warning.waitFor();
  expect(page.complaints).toEqual([]);
});
