import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { parseEther } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { balanceOf, deployFixture, randomAddress, walletOn, write } from "../support/chain.ts";
import { runProduct } from "./product.ts";
import { cancelListed, makeLink, press } from "./send-page.ts";

const product = runProduct();
const operator = () => walletOn(product.sandbox.rpc, product.sandbox.wallets.operator.privateKey);
const demoBalance = (holder: `0x${string}`) => balanceOf(operator(), product.sandbox.contracts.token, holder);

async function visitAs(wallet: string, path: string, context = {}) {
  const page = await product.visit(path, context);
  await signIn(page, wallet);
  return page;
}

test("a newcomer with no gas claims, sends and burns", async () => {
  const { address } = product.sandbox.wallets.newcomer;
  const friend = randomAddress();
  const page = await visitAs("newcomer", "/claim/demo", PHONE);
  await press(page, "Claim");
  await page.getByRole("link", { name: "Send some" }).click();

  await page.getByLabel("To", { exact: true }).fill(friend);
  await page.getByLabel("Amount").fill("101");
  await press(page, "Send");
  await page.getByText("has 100 DEMO, which is less than 101 DEMO").waitFor();
  await page.getByLabel("Amount").fill("40.5");
  await press(page, "Send");
  await page.getByText("Sent 40.5 DEMO").waitFor();
  await page.getByRole("listitem").filter({ hasText: "landed" }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole("link", { name: "Burn" }).click();
  await page.getByText("This destroys the tokens").waitFor();
  await page.getByLabel("Amount").fill("9.5");
  await press(page, "Burn");
  await page.getByText("Burned 9.5 DEMO").waitFor();

  expect([await demoBalance(address), await demoBalance(friend)]).toEqual([
    parseEther("50"),
    parseEther("40.5"),
  ]);
  expect([
    await operator().getBalance({ address }),
    await operator().getTransactionCount({ address }),
  ]).toEqual([0n, 0]);
});

test("a link is submitted by someone with no wallet, unless it was cancelled or altered", async () => {
  const friend = randomAddress();
  const page = await visitAs("holder", "/send", PHONE);
  const [kept, cancelled] = [await makeLink(page, friend, "7"), await makeLink(page, friend, "8")];
  await cancelListed(page, "8 DEMO");

  const visitor = await product.visit(cancelled, PHONE);
  await visitor.getByText("Its sender cancelled it.").waitFor();
  await visitor.goto(kept.replace("value=7", "value=9"));
  await visitor.getByText("The signature is not from").waitFor();
  await visitor.goto(kept);
  await press(visitor, "Submit transfer");
  await visitor.getByText("The transfer has landed.").waitFor();
  expect(await accessibilityFaults(visitor)).toEqual([]);
  expect(await demoBalance(friend)).toBe(parseEther("7"));
});

test("an operator wraps a plain token and sponsors it, and a wallet past its limit pays for itself", async () => {
  const { address } = operator().account;
  const dollar = await deployFixture(operator(), "TestERC20", ["USD", 6]);
  await write(operator(), dollar, "mint", address, 100_000_000n);
  const page = await visitAs("operator", "/tokens/new-wrapper");
  await page.getByLabel("Token to wrap").fill(dollar.address);
  await page.getByPlaceholder("wUSD").waitFor();
  await press(page, "Deploy wrapper");

  await press(page, "Sponsor gas");
  await page.getByLabel("Transactions for one wallet").fill("1");
  await press(page, "Save");
  await page.getByText("Sponsored", { exact: true }).waitFor();
  const wrapper = page.url().split("/").at(-1) as `0x${string}`;
  await page.getByRole("link", { name: "Wrap or unwrap" }).click();
  await page.getByLabel("Amount").fill("30");
  await press(page, "Wrap");
  await page.getByText("Wrapped 30 USD").waitFor();
  await page.getByRole("radio", { name: /^Unwrap/ }).click();
  await page.getByLabel("Amount").fill("10");
  await press(page, "Unwrap");
  await page.getByText("Unwrapped 10 USD").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  const friend = randomAddress();
  await page.goto(`/send?token=31337:${wrapper}`);
  for (const amount of ["1", "2"]) {
    await page.getByLabel("To", { exact: true }).fill(friend);
    await page.getByLabel("Amount").fill(amount);
    await press(page, "Send");
    if (amount === "2") await press(page, "Pay the gas myself");
    await page.getByText(`Sent ${amount} wUSD`).waitFor();
  }
  const balances = [balanceOf(operator(), wrapper, friend), balanceOf(operator(), dollar.address, wrapper)];
  expect(await Promise.all(balances)).toEqual([3_000_000n, 20_000_000n]);
});

test("an airdrop waits for an empty relayer, lands once that is topped up, and is heard by a webhook", async () => {
  const listener = createServer((_, response) => response.end()).listen(0, "127.0.0.1");
  onTestFinished(() => void listener.close().closeAllConnections());
  await once(listener, "listening");
  const { senders } = await product.sandbox.admin.request("GET /api/v1/relayer");
  for (const { address } of senders) await operator().setBalance({ address, value: 0n });

  const page = await visitAs("operator", "/webhooks");
  await press(page, "Add a webhook");
  await page.getByLabel("URL").fill(`http://127.0.0.1:${(listener.address() as AddressInfo).port}/hook`);
  await press(page, "Add webhook");
  expect(await page.getByLabel("Signing secret").inputValue()).toMatch(/^whsec_/);

  const wallets = Array.from({ length: 12 }, randomAddress);
  await page.goto(`/airdrops/new?token=31337:${product.sandbox.contracts.token}`);
  await page.getByLabel("Name").fill("Early supporters");
  await page.getByLabel("Paste a list").fill(wallets.join("\n"));
  await page.getByLabel("Quantity for each wallet").fill("5");
  await press(page, "Mint to 12 wallets");
  await page.getByText("the relayer is out of gas funds").waitFor();
  const airdrop = page.url();

  await page.getByRole("link", { name: "Relayer" }).click();
  await page.getByRole("button", { name: "Top up" }).first().click();
  await page.getByLabel("Amount").fill("1");
  await press(page, "Send");
  await page.getByText("the relayer is out of gas funds").waitFor({ state: "detached" });
  await page.getByRole("heading", { name: "Gas spent" }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.goto(airdrop);
  await page.getByText("Finished", { exact: true }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await Promise.all(wallets.map(demoBalance))).toEqual(wallets.map(() => parseEther("5")));
  await page.getByRole("link", { name: "Webhooks" }).click();
  await page.getByRole("cell", { name: "delivered" }).first().waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});
