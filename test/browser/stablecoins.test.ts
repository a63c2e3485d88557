import { expect, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { balanceOf, deployFixture, randomAddress, walletOn, write } from "../support/chain.ts";
import { deployPaxosToken, deployUsdc } from "../support/stablecoins.ts";
import { runProduct } from "./product.ts";
import { cancelListed, makeLink, press } from "./send-page.ts";

const product = runProduct();
const operator = () => walletOn(product.sandbox.rpc, product.sandbox.wallets.operator.privateKey);

/** Imports a token, gives one of the demo wallets 100 of it, and opens a page about it as that wallet. */
async function openAs(wallet: string, token, path: string, context = {}) {
  const { address } = token;
  await write(operator(), token, "mint", product.sandbox.wallets[wallet].address, 100_000_000n);
  await product.sandbox.admin.request("POST /api/v1/tokens", { body: { address } });
  const page = await product.visit(path, context);
  await signIn(page, wallet);
  return page;
}

test("once USDC is sponsored, a wallet with no gas sends it, makes a link and cancels another", async () => {
  const usdc = await deployUsdc(operator());
  const studio = await openAs("operator", usdc, `/tokens/31337/${usdc.address}`);
  await press(studio, "Sponsor gas");
  await press(studio, "Save");
  await studio.getByText("Sponsored", { exact: true }).waitFor();

  const friend = randomAddress();
  const page = await openAs("newcomer", usdc, `/send?token=31337:${usdc.address}`, PHONE);
  await page.getByText("you pay no gas").waitFor();
  await page.getByLabel("To", { exact: true }).fill(friend);
  await page.getByLabel("Amount").fill("1.5");
  await press(page, "Send");
  await page.getByText("Sent 1.5 USDC").waitFor();
  const [kept, cancelled] = [await makeLink(page, friend, "7"), await makeLink(page, friend, "8")];
  await cancelListed(page, "8 USDC");

  const visitor = await product.visit(cancelled, PHONE);
  await visitor.getByText("Its sender cancelled it.").waitFor();
  await visitor.goto(kept);
  await press(visitor, "Submit transfer");
  await visitor.getByText("The transfer has landed.").waitFor();
  expect(await balanceOf(operator(), usdc.address, friend)).toBe(8_500_000n);
  expect(await operator().getTransactionCount(product.sandbox.wallets.newcomer)).toBe(0);
});

test("a holder of an unsponsored Paxos token submits one link and cancels another with their own gas", async () => {
  const token = await deployPaxosToken(operator());
  const friend = randomAddress();
  const page = await openAs("holder", token, `/send?token=31337:${token.address}`, PHONE);
  const [kept, cancelled] = [await makeLink(page, friend, "7"), await makeLink(page, friend, "8")];
  await cancelListed(page, "8 PAX");

  await page.goto(cancelled);
  await page.getByText("Its sender cancelled it.").waitFor();
  await page.goto(kept.replace("value=7", "value=9"));
  await page.getByText("The signature is not from the holder").waitFor();
  await page.goto(kept);
  await press(page, "Submit transfer");
  await page.getByText("The transfer has landed.").waitFor();
  expect(await balanceOf(operator(), token.address, friend)).toBe(7_000_000n);
});

test("a plain ERC-20 offers a wrapper in place of sponsoring", async () => {
  const dollar = await deployFixture(operator(), "TestERC20", ["USD", 6]);
  const page = await openAs("operator", dollar, `/tokens/31337/${dollar.address}`);
  await page.getByText("USD cannot be sent by signature").waitFor();
  await page.getByRole("link", { name: "Deploy a wrapper" }).waitFor();
  expect(await page.getByRole("button", { name: "Sponsor gas" }).count()).toBe(0);
  expect(await accessibilityFaults(page)).toEqual([]);
});
