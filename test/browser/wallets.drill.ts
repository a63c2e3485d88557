import type { Page, Route } from "playwright-core";
import { parseEther } from "viem";
import { beforeAll, describe, expect, test } from "vitest";
import { signIn } from "../support/browser.ts";
import { balanceOf, fundedWallet, walletOn } from "../support/chain.ts";
import { installExtension } from "./extension.ts";
import { runProduct } from "./product.ts";

const signedInAs = async (page: Page) =>
  (await (await page.request.get("/api/auth/session")).json()).user?.address;

describe("with nothing configured", () => {
  const product = runProduct();

  // These tests are about wallets that send their own transactions.
  beforeAll(async () => {
    const { admin, contracts } = product.sandbox;
    await admin.request("PUT /api/v1/tokens/:address/sponsorship", {
      params: { address: contracts.token },
      body: { enabled: false },
    });
  });

  async function signedInExtension() {
    const page = await product.visit("/claim/demo");
    const extension = await installExtension(page, await fundedWallet(product.sandbox.rpc));
    await signIn(page, "Test Extension");
    return { page, extension, address: extension.wallet.account.address };
  }

  test("an installed wallet signs in, is moved to the right network, and claims after declining once", async () => {
    const { page, extension, address } = await signedInExtension();
    expect(await signedInAs(page)).toBe(address);
    extension.chainId = "0x1";
    await extension.tell("chainChanged", "0x1");

    extension.declinesAfter = 0;
    await page.getByRole("button", { name: "Claim", exact: true }).click();
    await page.getByText("You declined the request in your wallet.").waitFor();
    extension.declinesAfter = 1;
    await page.getByRole("button", { name: "Claim", exact: true }).click();
    await page.getByText("You claimed 100 DEMO").waitFor();
    expect(await balanceOf(extension.wallet, product.sandbox.contracts.token, address)).toBe(
      parseEther("100"),
    );
  });

  test.each([
    ["open", (_: Page, tell: () => unknown) => tell()],
    ["closed", (page: Page) => page.reload()],
  ])("switching account while the page is %s ends the login", async (_, notice) => {
    const { page, extension } = await signedInExtension();
    extension.wallet = walletOn(product.sandbox.rpc);
    await notice(page, () => extension.tell("accountsChanged", [extension.wallet.account.address]));

    await page.getByRole("button", { name: "Sign in to claim" }).waitFor();
    await expect.poll(() => signedInAs(page), { timeout: 20_000 }).toBeUndefined();
  });

  test("the connect dialog keeps a click during which the page is measured", async () => {
    const page = await product.visit("/claim/demo");
    await page.evaluate(`addEventListener("mouseup", () => document.body.offsetHeight)`);
    await signIn(page, "holder");
    expect(await signedInAs(page)).toBe(product.sandbox.wallets.holder.address);
  });

  test("a wallet with no gas is told so, fills up at the faucet, and claims", async () => {
    const page = await product.visit("/claim/demo");
    await signIn(page, "newcomer");
    await page.getByRole("button", { name: "Claim", exact: true }).click();
    await page.getByText("does not have enough of the network's coin").waitFor();

    await page.getByRole("link", { name: "Faucet" }).click();
    await page.getByRole("button", { name: "Get gas" }).click();
    await page.getByRole("row", { name: /newcomer.*100 ETH/ }).waitFor();
    await page.goBack();
    await page.getByRole("button", { name: "Claim", exact: true }).click();
    await page.getByText("You claimed 100 DEMO").waitFor();
  });

  test("a holder is kept from operators' pages, and can sign out and in as someone else", async () => {
    const page = await product.visit("/vouchers");
    await signIn(page, "holder");
    await page.getByText("This page is for operators").waitFor();
    await page.getByRole("button", { name: /Signed in/ }).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await page.getByText("Sign in as an operator").waitFor();

    await signIn(page, "operator");
    expect(await signedInAs(page)).toBe(product.sandbox.wallets.operator.address);
  });

  test("a button cannot be pressed before its script has loaded, so no press is lost", async () => {
    const page = await product.visit("/send");
    const held: Route[] = [];
    await page.route("**/_next/**/*.js", (route) => void held.push(route));
    await page.reload({ waitUntil: "commit" });
    expect(await page.getByRole("button", { name: "Sign in" }).first().isDisabled()).toBe(true);

    const signingIn = signIn(page, "holder");
    await page.route("**/_next/**/*.js", (route) => route.continue());
    for (const route of held) await route.continue();
    await signingIn;
    expect(await signedInAs(page)).toBe(product.sandbox.wallets.holder.address);
  });

  test("the connect dialog has no WalletConnect", async () => {
    const page = await product.visit("/");
    await page.getByRole("button", { name: "Sign in" }).first().click();
    await page.getByRole("button", { name: "newcomer" }).waitFor();
    expect(await page.getByRole("button", { name: "WalletConnect" }).count()).toBe(0);
  });
});

describe("with a WalletConnect id", () => {
  const product = runProduct({ env: { COUNTERSIGN_WALLETCONNECT_ID: "0".repeat(32) } });

  test("the connect dialog offers it, and the other wallets work while its relay cannot be reached", async () => {
    const page = await product.visit("/");
    await page.getByRole("button", { name: "Sign in" }).first().click();
    await page.getByRole("button", { name: "WalletConnect" }).waitFor();
    await page.keyboard.press("Escape");
    await signIn(page, "operator");
    expect(await signedInAs(page)).toBe(product.sandbox.wallets.operator.address);
  });
});
