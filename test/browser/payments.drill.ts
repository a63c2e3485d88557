import { readFileSync } from "node:fs";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { balanceOf, deployFixture, randomAddress, walletOn, write } from "../support/chain.ts";
import { runProduct } from "./product.ts";

const product = runProduct();

test("an operator sells a file, a holder buys it on a phone, and the receipt shows", async () => {
  const { rpc, contracts } = product.sandbox;
  const payTo = randomAddress();
  const studio = await product.visit("/paywalls/new");
  await signIn(studio, "operator");
  await studio.getByLabel("Title").fill("Harbour <b>report</b>");
  await studio.getByLabel("Name in the link").fill("harbour");
  await studio.getByRole("radio", { name: /^A file/ }).check();
  await studio
    .getByLabel("File", { exact: true })
    .setInputFiles({ name: "tides.csv", mimeType: "text/csv", buffer: Buffer.from("06:40,high") });
  await studio.getByLabel("Token", { exact: true }).selectOption(contracts.token);
  await studio.getByLabel("Price").fill("2.5");
  await studio.getByLabel("Pay to").fill(payTo);
  expect(await accessibilityFaults(studio)).toEqual([]);
  await studio.getByRole("button", { name: "Create paywall" }).click();
  await studio.getByRole("link", { name: "Harbour <b>report</b>" }).waitFor();
  expect(await accessibilityFaults(studio)).toEqual([]);

  const page = await product.visit("/api/paid/harbour", PHONE);
  await signIn(page, "holder");
  await page.getByText("take 2.5 DEMO, once").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("button", { name: "Pay 2.5 DEMO" }).click();
  await page.getByRole("button", { name: "Save the file" }).waitFor();

  await page.reload();
  await page.getByRole("button", { name: "Open it" }).click();
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save the file" }).click();
  expect(readFileSync(await (await saving).path(), "utf8")).toBe("06:40,high");
  expect(await balanceOf(walletOn(rpc), contracts.token, payTo)).toBe(parseEther("2.5"));
  expect(await accessibilityFaults(page)).toEqual([]);

  await studio.getByRole("link", { name: "Payments" }).click();
  await studio
    .getByRole("table", { name: "Receipts" })
    .getByRole("row", { name: /harbour.*2\.5.*settled/i })
    .waitFor();
  await studio.getByRole("table", { name: "Payers" }).getByText("2.5").waitFor();
  expect(await accessibilityFaults(studio)).toEqual([]);
});

test("the demo's text opens for a wallet that can pay, and another is told what it lacks", async () => {
  const poor = await product.visit("/pay/demo", PHONE);
  await signIn(poor, "newcomer");
  await poor.getByText("This costs 0.25 DEMO, but the wallet has 0 DEMO.").waitFor();

  const page = await product.visit("/pay/demo", { colorScheme: "dark" });
  await signIn(page, "holder");
  await page.getByRole("button", { name: "Pay 0.25 DEMO" }).click();
  await page.getByText("This browser can open it again").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a token without EIP-3009 is sold through Permit2, after an approval that the page explains", async () => {
  const { rpc, wallets } = product.sandbox;
  const [operator, payTo] = [walletOn(rpc, wallets.operator.privateKey), randomAddress()];
  const usdt = await deployFixture(operator, "TestNoReturnERC20");
  await write(operator, usdt, "mint", wallets.holder.address, 5_000_000n);

  const studio = await product.visit("/paywalls/new");
  await signIn(studio, "operator");
  await studio.getByLabel("Title").fill("Moorings");
  await studio.getByLabel("Name in the link").fill("moorings");
  await studio.getByLabel("Text", { exact: true }).fill("Berth 4 is free.");
  await studio.getByLabel("Token", { exact: true }).selectOption("other");
  await studio.getByLabel("Token address").fill(usdt.address);
  await studio.getByText("so it is paid through Permit2").waitFor();
  await studio.getByLabel("Price").fill("2");
  await studio.getByLabel("Pay to").fill(payTo);
  await studio.getByRole("button", { name: "Create paywall" }).click();
  await studio.getByRole("link", { name: "Moorings" }).waitFor();

  const page = await product.visit("/api/paid/moorings", PHONE);
  await signIn(page, "holder");
  await page.getByText("First, a one-time approval").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("button", { name: "Approve NORET" }).click();
  await page.getByRole("button", { name: "Pay 2 NORET" }).click();
  await page.getByText("Berth 4 is free.").waitFor();
  expect(await balanceOf(operator, usdt.address, payTo)).toBe(2_000_000n);
});
