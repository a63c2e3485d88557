import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { getContract, parseEther, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { balanceOf, deployFixture, deployToken, randomAddress, walletOn, write } from "../support/chain.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
const operator = () => walletOn(product.sandbox.rpc, product.sandbox.wallets.operator.privateKey);

async function asOperator(path: string, context = {}) {
  const page = await product.visit(path, context);
  await signIn(page, "operator");
  return page;
}

/** Opens a dialog, fills it in and submits it. */
async function submitDialog(page: Page, trigger: string, fields: Record<string, string>) {
  await page.getByRole("button", { name: trigger, exact: true }).click();
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(fields))
    await dialog.getByRole("textbox", { name: label }).fill(value);
  await dialog.locator("[type=submit]").click();
  return dialog;
}

async function completeDialog(...args: Parameters<typeof submitDialog>) {
  await (await submitDialog(...args)).waitFor({ state: "detached" });
}

test("an owner imports a token and runs it from its page", async () => {
  const wallet = operator();
  const token = await deployToken(wallet, { name: "<img src=x onerror=alert(1)>", symbol: "CAP", cap: 500n });
  const { read } = getContract({ ...token, client: wallet });
  const page = await asOperator("/tokens/import");

  await page.getByLabel("Token address").fill(randomAddress());
  await page.getByRole("button", { name: "Import token" }).click();
  await page.getByText("holds no contract on Sandbox").waitFor();
  await page.getByLabel("Token address").fill(token.address);
  await page.getByRole("button", { name: "Import token" }).click();
  await page.getByRole("heading", { name: "<img src=x onerror=alert(1)>" }).waitFor();

  await submitDialog(page, "Mint", { Recipient: wallet.account.address, Amount: "501" });
  await page.getByText("The supply would be 501 CAP, over the cap of 500 CAP.").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await completeDialog(page, "Mint", { Recipient: wallet.account.address, Amount: "400" });
  await completeDialog(page, "Burn", { Amount: "0.5" });
  await page.getByRole("row", { name: /399\.5 CAP 100\.00%/ }).waitFor();

  await completeDialog(page, "Add this server", { "Mint budget": "75" });
  await page.getByRole("row", { name: /This server.*75 CAP/ }).waitFor();
  await completeDialog(page, "Revoke", {});
  await page.getByText("Only the owner can sign").waitFor();

  const [treasury, heir] = [randomAddress(), randomAddress()];
  await completeDialog(page, "Change sale recipient", { "Sale recipient": treasury });
  await completeDialog(page, "Transfer ownership", { "New owner": heir });
  expect([await read.primarySaleRecipient(), await read.owner()]).toEqual([treasury, heir]);
  await page.getByRole("button", { name: "Mint" }).waitFor({ state: "detached" });
});

test("a priced voucher's link is redeemed with an approval, in the reader's time zone", async () => {
  const { wallets, contracts } = product.sandbox;
  const dollar = await deployFixture(operator(), "TestERC20", ["USD", 6]);
  await write(operator(), dollar, "mint", wallets.holder.address, 10_000_000n);
  const recipient = randomAddress();

  const page = await asOperator(`/vouchers/new?token=31337:${contracts.token}`, { timezoneId: "Asia/Tokyo" });
  await page.getByRole("button", { name: "Issue voucher" }).click();
  await page.getByText("Enter an address.").waitFor();
  await page.getByLabel("Recipient", { exact: true }).fill(recipient);
  await page.getByLabel("Quantity").fill("12.5");
  await page.getByLabel("Price per token").fill("0.2");
  await page.getByLabel("Currency").fill(dollar.address);
  await page.getByLabel("Valid until").fill("2090-01-01T09:00");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("button", { name: "Issue voucher" }).click();
  await page.getByRole("img", { name: "Voucher link as a QR code" }).waitFor();

  const phone = await product.visit(await page.getByLabel("Voucher link", { exact: true }).inputValue(), {
    ...PHONE,
    timezoneId: "America/New_York",
    colorScheme: "dark",
  });
  await phone.getByText("Dec 31, 2089, 19:00 EST").waitFor();
  await signIn(phone, "holder");
  expect(await accessibilityFaults(phone)).toEqual([]);
  await phone.getByRole("button", { name: "Redeem" }).click();
  await phone.getByText("The tokens were minted").waitFor();
  expect(await balanceOf(operator(), contracts.token, recipient)).toBe(parseEther("12.5"));
  expect(await balanceOf(operator(), dollar.address, wallets.holder.address)).toBe(7_500_000n);
});

test("a list's problems are settled on the page, and its vouchers are found, cancelled and exported", async () => {
  const [first, second] = [randomAddress(), randomAddress()];
  const page = await asOperator(`/vouchers/new?token=31337:${product.sandbox.contracts.token}`);
  await page.getByRole("radio", { name: "A list" }).click();
  await page
    .getByLabel("Paste a list")
    .fill(`wallet;amount\n${first};1,000\n${second};2,500\n${zeroAddress};4\n${first};3`);
  await page.getByRole("row", { name: /^4 .*zero address/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  for (const choice of ["1,000.5", "Add them up", "Leave out 1 row"])
    await page.getByRole("button", { name: choice }).click();
  await page.getByText("2 wallets, 3,503 DEMO in total.").waitFor();
  await page.getByRole("button", { name: "Issue 2 vouchers" }).click();
  await page.getByRole("link", { name: "Open the ledger" }).click();

  await page.getByLabel("Search").fill(first.slice(0, 12));
  await expect
    .poll(() => page.getByRole("row").allInnerTexts(), { timeout: 20_000 })
    .toEqual([expect.any(String), expect.stringContaining("1,003 DEMO")]);
  await completeDialog(page, "Cancel", {});
  await page.getByRole("cell", { name: "cancelled" }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Export CSV" }).click(),
  ]);
  const lines = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\r\n");
  expect(lines.slice(1)).toEqual([expect.stringContaining(`${first},1003,DEMO,cancelled`)]);
});

test("a priced campaign for holders sells part of a quota, and stops when paused", async () => {
  const { contracts, wallets } = product.sandbox;
  const page = await asOperator(`/campaigns/new?token=31337:${contracts.token}`);
  await page.getByLabel("Name").fill("Holders' sale");
  await page.getByRole("radio", { name: "Holders" }).click();
  await page.getByLabel("Token to hold").fill(contracts.token);
  await page.getByLabel("Check the balance at each claim").check();
  await page.getByText("One balance can be passed from wallet to wallet").waitFor();
  await page.getByLabel("Check the balance at each claim").uncheck();
  await page.getByLabel("Quota per wallet").fill("10");
  await page.getByLabel("Total budget").fill("1000");
  await page.getByLabel("Price per token").fill("0.01");
  await page.getByRole("button", { name: "Create campaign" }).click();

  const before = await balanceOf(operator(), contracts.token, wallets.holder.address);
  const phone = await product.visit(await page.getByLabel("Claim link", { exact: true }).inputValue(), PHONE);
  await signIn(phone, "holder");
  await phone.getByLabel("Quantity").fill("4");
  await phone.getByText("Your wallet pays 0.04 ETH and gas.").waitFor();
  await phone.getByRole("button", { name: "Claim", exact: true }).click();
  await phone.getByText("Up to 6.").waitFor();
  expect(await balanceOf(operator(), contracts.token, wallets.holder.address)).toBe(before + parseEther("4"));

  await page.getByRole("button", { name: "Pause" }).click();
  await phone.getByText("This campaign is paused").waitFor();
});

test("a phone reaches every section through the menu", async () => {
  const page = await product.visit("/", PHONE);
  await page.getByRole("button", { name: "Menu" }).click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("link", { name: "Webhooks" }).click();
  await page.getByRole("heading", { name: "Webhooks" }).waitFor();
  expect(await page.getByRole("link", { name: "Tokens" }).isVisible()).toBe(false);
});
