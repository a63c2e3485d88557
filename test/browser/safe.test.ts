import type { Page } from "playwright-core";
import { type Address, parseEther } from "viem";
import { expect, test } from "vitest";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import { accessibilityFaults, PHONE, signIn, submitDialog } from "../support/browser.ts";
import { balanceOf, deployFixture, fundedWallet, randomAddress, walletOn, write } from "../support/chain.ts";
import { SAFE_KINDS, startSafe, type TestSafe } from "../support/safe/wallet.ts";
import { announceWallet } from "./extension.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
const WAITING = "is waiting for the Safe's other owners";

const RETURNS_FALSE = 1;

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const notices = (page: Page) => page.getByRole("region", { name: "Your transactions" });
const ownerOf = ({ chain }: TestSafe, address: Address) =>
  chain.readContract({ abi: tokenAbi, address, functionName: "owner" });
const addressIn = (page: Page) => page.url().split("/").at(-1) as Address;

async function visitAsSafe(path: string, kind = {}, context = {}) {
  const [page, safe] = await Promise.all([
    product.visit(path, context),
    startSafe(product.sandbox.rpc, kind),
  ]);
  let isConnected = false;
  await announceWallet(page, async (call) => {
    isConnected ||= call.method === "eth_requestAccounts";
    if (call.method.endsWith("ccounts")) return isConnected ? [safe.address] : [];
    return safe.request(call);
  });
  await signIn(page, "Test Extension");
  return { page, safe };
}

/** The page is closed while the other owners take their time. */
async function whileAway(page: Page, act: () => Promise<unknown>) {
  const url = page.url();
  await page.goto("/api/health");
  await act();
  await page.goto(url);
}

async function submitToken(page: Page, name: string) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Symbol").fill("TEAM");
  await press(page, "Deploy token");
}

test("a Safe's deployment waits for its owners, is not offered twice, and is added when it executes", async () => {
  const { page, safe } = await visitAsSafe("/tokens/new");
  await submitToken(page, "Team");
  await page.getByText(WAITING).waitFor();

  await page.reload();
  await notices(page).getByText(WAITING).waitFor();
  await submitToken(page, "Team two");
  await page.getByRole("button", { name: "Send this one too" }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await submitToken(page, "Team");
  await page.getByRole("button", { name: "Waiting for owners…" }).waitFor();
  expect(safe.proposals).toHaveLength(1);

  await whileAway(page, async () => {
    await safe.execute();
    await safe.chain.mine({ blocks: 20 });
  });
  await notices(page).getByRole("link", { name: "Open" }).waitFor();
  await submitToken(page, "Team");
  await page.getByText("Your earlier transaction of this kind has landed.").waitFor();
  await notices(page).getByRole("link", { name: "Open" }).click();
  await page.getByRole("heading", { name: "Team" }).waitFor();
  const token = addressIn(page);
  expect(await ownerOf(safe, token)).toBe(safe.address);
  expect(safe.proposals).toHaveLength(1);

  // Two mints wait side by side once their dialogs are closed, and the owners reject the first.
  const to = randomAddress();
  await (await submitDialog(page, "Mint", { Recipient: to, Amount: "9" })).getByText(WAITING).waitFor();
  await page.keyboard.press("Escape");
  const second = await submitDialog(page, "Mint", { Recipient: to, Amount: "5" });
  await press(page, "Send this one too");
  await second.getByRole("button", { name: "Waiting for owners…" }).waitFor();
  await page.keyboard.press("Escape");
  await safe.reject();
  await safe.execute();
  await notices(page).getByText("was rejected or replaced in the wallet").waitFor();
  await notices(page).getByText("has executed.").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await balanceOf(safe.chain, token, to)).toBe(parseEther("5"));

  const signer = randomAddress();
  const grant = await submitDialog(page, "Add a signer", { Signer: signer, "Mint budget": "50" });
  await grant.getByText(WAITING).waitFor();
  await safe.execute();
  await page.getByText("The signer's limits are set").waitFor();
  await page.getByTitle(signer).waitFor();
});

test.each(SAFE_KINDS)(
  "a Safe with threshold $threshold approves and redeems (EIP-5792: $hasEip5792)",
  async (kind) => {
    const { admin, contracts } = product.sandbox;
    const { page, safe } = await visitAsSafe("/send", kind, PHONE);
    const dollar = await deployFixture(safe.chain, "TestERC20", ["USD", 6]);
    await write(safe.chain, dollar, "mint", safe.address, 100_000_000n);
    const terms = { to: safe.address, quantity: 10, price: 2, currencyAddress: dollar.address };
    const { id } = await admin.contract(contracts.token).erc20.signature.generate(terms);
    await page.goto(`/voucher/${id}`);
    await press(page, "Redeem");

    if (kind.threshold > 1) {
      await page.getByText(WAITING).waitFor();
      await whileAway(page, safe.execute);
      await notices(page).getByText("has executed.").waitFor();
    }
    if (kind.threshold > 1 && !kind.hasEip5792) {
      await notices(page).getByText("It was only one step.").waitFor();
      await press(page, "Redeem");
      await page.getByText(WAITING).waitFor();
      await safe.execute();
      await notices(page).getByText("It was only one step.").waitFor({ state: "detached" });
    }
    await page.getByText("The tokens were minted").waitFor();
    expect(await balanceOf(safe.chain, contracts.token, safe.address)).toBe(parseEther("10"));
    expect(await balanceOf(safe.chain, dollar.address, safe.address)).toBe(80_000_000n);
    expect(safe.proposals.map(({ calls }) => calls.length)).toEqual(kind.hasEip5792 ? [2] : [1, 1]);
  },
);

test("a Safe with several owners sends a sponsored token in a transaction that can wait for days", async () => {
  const { contracts, wallets, rpc } = product.sandbox;
  const { page, safe } = await visitAsSafe(`/send?token=31337:${contracts.token}`);
  const token = { abi: tokenAbi, address: contracts.token };
  await write(walletOn(rpc, wallets.operator.privateKey), token, "mint", safe.address, parseEther("3"));
  const to = randomAddress();
  await page.getByText("Your wallet pays the gas.").waitFor();
  await page.getByLabel("To", { exact: true }).fill(to);
  await page.getByLabel("Amount").fill("2");
  await press(page, "Send");
  await page.getByText(WAITING).waitFor();
  await whileAway(page, safe.execute);
  await notices(page).getByText("has executed.").waitFor();
  expect(await balanceOf(safe.chain, contracts.token, to)).toBe(parseEther("2"));
});

test("a send that executes while the page is closed, and moves nothing, is reported as failed", async () => {
  const { admin, rpc } = product.sandbox;
  const issuer = await fundedWallet(rpc);
  const token = await deployFixture(issuer, "TestFickleERC20");
  await admin.request("POST /api/v1/tokens", { body: { address: token.address } });
  const { page, safe } = await visitAsSafe(`/send?token=31337:${token.address}`);
  await write(issuer, token, "mint", safe.address, parseEther("3"));
  await page.getByLabel("To", { exact: true }).fill(randomAddress());
  await page.getByLabel("Amount").fill("2");
  await press(page, "Send");
  await page.getByText(WAITING).waitFor();
  await whileAway(page, async () => {
    await write(issuer, token, "behave", RETURNS_FALSE);
    await safe.execute();
  });
  await notices(page).getByText("the token logged no transfer").waitFor();
});

test("a Safe creates and sets up a totem in one transaction, which executes while the page is closed", async () => {
  const { page, safe } = await visitAsSafe("/totems/new");
  await page.getByLabel("Name").fill("Team ore");
  await page.getByLabel("Ticker").fill("ORE");
  for (const button of ["Next", "Mining", "Next", "Next"]) await press(page, button);
  await page.getByLabel("Totems per mine").fill("2.5");
  await press(page, "Create ORE");
  await page.getByText(WAITING).waitFor();

  await whileAway(page, safe.execute);
  await notices(page).getByRole("link", { name: "Open" }).click();
  await page.getByText("From the hub's factory").waitFor();
  expect(await page.getByText("Setup is not finished").count()).toBe(0);
  expect(safe.proposals.map(({ calls }) => calls.length)).toEqual([3]);
  const { request } = product.sandbox.admin;
  const { relay, mods } = await request("GET /api/v1/totems/:ticker", { params: { ticker: "ORE" } });
  expect(mods).toMatchObject([{ name: "Mining", isSetUp: true }]);
  expect(await request("GET /api/v1/tokens/:address", { params: { address: relay } })).toMatchObject({
    symbol: "ORE",
  });
});

test("a Safe deploys a wrapper and a drop, and owns them", async () => {
  const { page, safe } = await visitAsSafe("/tokens/new-wrapper", { threshold: 1, hasEip5792: false });
  await page.getByLabel("Token to wrap").fill(product.sandbox.contracts.token);
  await page.getByPlaceholder("wDEMO").waitFor();
  await press(page, "Deploy wrapper");
  await page.waitForURL(/\/0x\w{40}$/);
  expect(await ownerOf(safe, addressIn(page))).toBe(safe.address);

  await page.goto("/drops/new");
  await page.getByLabel("Name").fill("Team art");
  await page.getByLabel("Symbol").fill("ART");
  await press(page, "Deploy drop");
  await page.getByRole("heading", { name: "Team art" }).waitFor();
  expect(await ownerOf(safe, addressIn(page))).toBe(safe.address);
});

test("a contract with no page of its own is saved with its ABI when it executes", async () => {
  const { page, safe } = await visitAsSafe("/contracts/new-core", { hasEip5792: false });
  await page.getByRole("radio", { name: /^A counter/ }).click();
  await press(page, "Deploy core");
  await page.getByText(WAITING).waitFor();
  await whileAway(page, safe.execute);
  await notices(page).getByRole("link", { name: "Open" }).click();
  await page.getByRole("heading", { name: "Counter" }).waitFor();
  expect(await ownerOf(safe, addressIn(page))).toBe(safe.address);
});

test("a hot wallet deploys for a Safe, and is told if it cannot add the token itself", async () => {
  const safe = await startSafe(product.sandbox.rpc);
  async function deployAs(wallet: string) {
    const page = await product.visit("/tokens/new");
    await signIn(page, wallet);
    await page.getByLabel("Owner").fill(randomAddress());
    await page.getByText("This address holds no contract").waitFor();
    await page.getByLabel("Owner").fill(safe.address);
    await page.getByLabel("Initial supply").fill("7");
    await submitToken(page, "Treasury");
    return page;
  }

  const operator = await deployAs("operator");
  await operator.getByRole("heading", { name: "Treasury" }).waitFor();
  expect(await ownerOf(safe, addressIn(operator))).toBe(safe.address);
  expect(await balanceOf(safe.chain, addressIn(operator), safe.address)).toBe(parseEther("7"));

  const notice = await (await deployAs("holder"))
    .getByText("its owner or an operator must import")
    .innerText();
  expect(await ownerOf(safe, /0x\w{40}/.exec(notice)?.[0] as Address)).toBe(safe.address);
});
