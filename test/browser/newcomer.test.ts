import { parseEther } from "viem";
import { expect, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { balanceOf, randomAddress, walletOn } from "../support/chain.ts";
import { runProduct } from "./product.ts";

const product = runProduct({ firstStart: true });

test("a newcomer deploys a token and shares a list's link, and a wallet on the list claims", async () => {
  const { wallets, rpc } = product.sandbox;
  const page = await product.visit("/");
  expect(await accessibilityFaults(page)).toEqual([]);
  await signIn(page, "operator");

  await page.getByRole("link", { name: "Deploy a token" }).click();
  await page.getByLabel("Name").fill("Harbour Points");
  await page.getByLabel("Symbol").fill("HBR");
  await page.getByLabel("Initial supply").fill("1000");
  await page.getByRole("button", { name: "Deploy token" }).click();
  await page.getByRole("row", { name: /This server.*Active.*10,000,000 HBR/ }).waitFor();
  const token = page.url().split("/").at(-1) as `0x${string}`;
  expect(await accessibilityFaults(page)).toEqual([]);

  const explorerExport = [
    '"HolderAddress","Balance","PendingBalanceUpdate"',
    `"${wallets.holder.address.toLowerCase()}","1,250.123456789012345678","No"`,
    `"${randomAddress().toLowerCase()}","25,000","Yes"`,
  ].join("\r\n");
  await page.getByRole("link", { name: "New campaign" }).click();
  await page.getByLabel("Name").fill("Season one");
  await page
    .getByLabel("Upload a list")
    .setInputFiles({ name: "holders.csv", mimeType: "text/csv", buffer: Buffer.from(explorerExport) });
  await page.getByText("2 wallets, 26,250.123456789012345678 HBR in total.").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("button", { name: "Create campaign" }).click();
  const link = await page.getByLabel("Claim link", { exact: true }).inputValue();

  const phone = await product.visit(link, PHONE);
  await signIn(phone, "holder");
  await phone.getByRole("button", { name: "Claim", exact: true }).click();
  await phone.getByText("You claimed 1,250.123456789012345678 HBR").waitFor();
  expect(await balanceOf(walletOn(rpc), token, wallets.holder.address)).toBe(
    parseEther("1250.123456789012345678"),
  );

  await phone.reload();
  await phone.getByText("That is this wallet's whole share").waitFor();
  expect(await phone.getByRole("button", { name: "Claim", exact: true }).count()).toBe(0);
  expect(await accessibilityFaults(phone)).toEqual([]);
  await page.getByRole("cell", { name: "redeemed" }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  const stranger = await product.visit(link, PHONE);
  await signIn(stranger, "newcomer");
  await stranger.getByText("is not on this campaign's list").waitFor();
});
