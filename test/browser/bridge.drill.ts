import type { Page } from "playwright-core";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { balanceOf, randomAddress, walletOn } from "../support/chain.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

async function send(page: Page, amount: string, fields: Record<string, string>) {
  await page.getByLabel("Asset").selectOption({ label: "DEMO" });
  for (const [label, value] of Object.entries({ Amount: amount, ...fields }))
    await page.getByLabel(label, { exact: true }).fill(value);
  await press(page, "Send to Sandbox Two");
}

test("a holder bridges a token on a phone, and sees a refund", async () => {
  const { admin, chains, contracts, wallets } = product.sandbox;
  const friend = randomAddress();
  const page = await product.visit("/bridge", PHONE);
  await signIn(page, "holder");
  await send(page, "12.5", { To: friend });
  await page.getByText("Delivered on Sandbox Two").waitFor();
  const { bridge } = await admin.request("GET /api/v1/bridge");
  expect(await balanceOf(walletOn(chains[1].rpc), bridge?.assets[1].on[1].address, friend)).toBe(
    parseEther("12.5"),
  );

  await page.getByRole("link", { name: "Back to the bridge" }).click();
  await page.getByRole("link", { name: /12\.5 DEMO to Sandbox Two/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await send(page, "7", { To: friend, "Message for a contract": "0x01" });
  await page.getByText("Refunded on Sandbox").waitFor();
  await page.getByText("is not a contract, so it cannot be called").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await balanceOf(walletOn(chains[0].rpc), contracts.token, wallets.holder.address)).toBe(
    parseEther("99987.5"),
  );
});

test("a priced voucher's page takes its price on the other chain", async () => {
  const { admin, contracts, rpc } = product.sandbox;
  const to = randomAddress();
  const { id } = await admin.request("POST /api/v1/vouchers", {
    body: { contract: contracts.token, to, quantity: "3", totalPrice: "0.1" },
  });
  const page = await product.visit(`/voucher/${id}`, PHONE);
  await signIn(page, "holder");
  await press(page, "Pay on Sandbox Two");
  await page.getByText("Delivered on Sandbox").waitFor();
  expect(await balanceOf(walletOn(rpc), contracts.token, to)).toBe(parseEther("3"));
});

test("an operator refunds what waits for liquidity, adds some, unlists a token and pauses a side", async () => {
  const { admin, contracts, rpc, wallets } = product.sandbox;
  await admin
    .bridge({ wallet: walletOn(rpc, wallets.operator.privateKey) })
    .send({ to: randomAddress(), asset: contracts.token, amount: 200_000 });
  const page = await product.visit("/gateway");
  await signIn(page, "operator");
  await page.getByText("too little liquidity on Sandbox Two").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Refund");
  await page.getByRole("row", { name: /200,000 DEMO.*refunded/i }).waitFor();

  const row = page.getByRole("row", { name: /^DEMO.* Sandbox Two/ });
  await row.getByRole("button", { name: "Add" }).click();
  await page.getByLabel("Amount").fill("12.5");
  await press(page, "Add liquidity");
  await row.getByText("100,000").waitFor();
  await row.getByRole("button", { name: "Unlist" }).click();
  await press(page, "Unlist token");
  await row.getByText("Not whitelisted").waitFor();
  await page.getByRole("button", { name: "Pause" }).first().click();
  await press(page, "Pause gateway");
  await page.getByText("Paused", { exact: true }).waitFor();
});
