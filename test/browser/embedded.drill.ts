import type { Page } from "playwright-core";
import { parseEther } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { expect, test } from "vitest";
import { accessibilityFaults, PHONE, signIn } from "../support/browser.ts";
import { balanceOf, randomAddress, walletOn } from "../support/chain.ts";
import { httpClient } from "../support/http.ts";
import { runProduct } from "./product.ts";

const product = runProduct();
const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();

async function logInAs(page: Page, name: string, open: () => Promise<unknown>) {
  const [popup] = await Promise.all([page.waitForEvent("popup"), open()]);
  await popup.getByLabel("Player name").fill(name);
  await press(popup, "Log in");
}

async function connect(page: Page, login: RegExp, name: string) {
  await page
    .getByRole("button", { name: /^Sign in/ })
    .first()
    .click();
  await logInAs(page, name, () => press(page, login));
  await press(page, "Sign message");
  await page.getByText(/^Sign in to 127.*moves no funds/).waitFor();
  await press(page, "Confirm");
  const account = page.getByRole("button", { name: /^0x.*Signed in/ });
  await account.waitFor();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  return account;
}

test("a player with no wallet logs in, claims, sends, and exports the key on another device", async () => {
  const { rpc, contracts } = product.sandbox;
  const friend = randomAddress();
  const page = await product.visit("/claim/demo", PHONE);
  await connect(page, /Example game login/, "player one");
  await press(page, "Claim");
  await page.getByRole("link", { name: "Send some" }).click();
  await page.getByLabel("To", { exact: true }).fill(friend);
  await page.getByLabel("Amount").fill("40");
  await press(page, "Send");
  await press(page, "Cancel");
  await page.getByText("You declined the request").waitFor();
  await press(page, "Send");
  await page.getByText(`Send 40 DEMO to ${friend}. It can be used once`).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Confirm");
  await page.getByText("Sent 40 DEMO").waitFor();

  const laptop = await product.visit("/send");
  await (await connect(laptop, /Example game login/, "player one")).click();
  await laptop.getByRole("menuitem", { name: "Export key" }).click();
  await logInAs(laptop, "player one", () => press(laptop, "Log in again to see it"));
  const address = privateKeyToAddress((await laptop.getByLabel("Private key").inputValue()) as `0x${string}`);
  expect(await accessibilityFaults(laptop)).toEqual([]);
  const balance = (holder: `0x${string}`) => balanceOf(walletOn(rpc), contracts.token, holder);
  expect([await balance(address), await balance(friend)]).toEqual([parseEther("60"), parseEther("40")]);
});

test("the OIDC example logs in, stays after a reload, claims and pays", async () => {
  const page = await product.visit("/claim/demo");
  await connect(page, /Example OIDC login/, "player two");
  await page.reload();
  await press(page, "Claim");
  await page.getByRole("link", { name: "Send some" }).waitFor();
  await page.goto(`${product.sandbox.url}/pay/demo`);
  await press(page, /^Pay .* DEMO$/);
  await press(page, "Confirm");
  await page.getByText("Paid", { exact: true }).waitFor();
});

test("an operator tries a login, and lists an app", async () => {
  const page = await product.visit("/logins");
  await signIn(page, "operator");
  await page.getByLabel("Origins").fill("https://play.example.com/lobby");
  await page.getByRole("button", { name: "Save" }).last().click();
  await page.getByText("Saved: Your apps").waitFor();
  expect((await product.sandbox.admin.request("GET /api/v1/logins")).origins).toEqual([
    "https://play.example.com",
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole("button", { name: "Try it" }).first().click();
  await page.getByLabel("ID token").fill("not a token");
  await press(page, "Check");
  await page.getByText("malformed").waitFor();
  await logInAs(page, "tester", () => press(page, "Log in instead"));
  await page.getByText("It works. This is the user tester").waitFor();
});

test("an operator makes a key and a token, sees its use in the log, and revokes it", async () => {
  const page = await product.visit("/vault");
  await signIn(page, "operator");
  await press(page, "New key");
  await page.getByLabel("Metadata").fill("team: payouts");
  await press(page, "Create key");
  await page.getByRole("cell", { name: "team: payouts" }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole("link", { name: "Access tokens" }).click();
  await page.getByRole("link", { name: "New token" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Checkout");
  await page.getByLabel("Only keys with this metadata").fill("team: ^payouts$");
  await page.getByLabel("Message pattern").fill("(order");
  await press(page, "Create token");
  await page.getByText("Is not an RE2 pattern").waitFor();
  await page.getByLabel("Message pattern").fill("^order");
  await press(page, "Add a policy");
  await page.getByLabel("It may").last().selectOption("vouchers:issue");
  await page.getByLabel("Largest quantity").fill("10");
  await page.getByText("Issue vouchers each of at most 10.").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Create token");

  const call = httpClient(product.sandbox.url, {
    authorization: `Bearer ${await page.getByLabel("Access token", { exact: true }).inputValue()}`,
  });
  const [{ address }] = (await product.sandbox.admin.request("GET /api/v1/keys")).items;
  const sign = async (message: string) =>
    (await call(`POST /api/v1/keys/${address}/sign-message`, { message })).status;
  expect([await sign("order 1"), await sign("refund 1")]).toEqual([200, 403]);
  await page.getByRole("link", { name: "Done" }).click();
  await page.getByRole("cell", { name: "Checkout" }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Revoke");
  await press(page, "Revoke token");
  await page.getByText("No access tokens yet").waitFor();
  expect(await sign("order 2")).toBe(401);

  await page.getByRole("link", { name: "Audit log" }).click();
  await page.getByRole("row", { name: /Checkout.*outside the messagePattern.*Refused/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});
