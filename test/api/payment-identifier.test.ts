import { join } from "node:path";
import { wrapFetchWithPayment as officialFetch } from "@x402/fetch";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { withPayment, wrapFetchWithPayment } from "../../lib/sdk/index.ts";
import { randomAddress, walletOn } from "../support/chain.ts";
import { packageFolder } from "../support/npm-packages.ts";
import { pay, runShop, signFor, termsAt } from "../support/paying.ts";
import { serve } from "../support/serve.ts";
import { decode, officialClient, ourFacilitator } from "../support/x402.ts";

const shop = runShop();
const ONE = parseEther("1");
const ID = "order_0000000000000001";

const official = await import(
  join(packageFolder("@x402/extensions@2.29.0"), "dist/esm/payment-identifier/index.mjs")
);

const named = (payment, id = ID) => ({ ...payment, extensions: { "payment-identifier": { info: { id } } } });
const signNamed = async (wallet, url: string, change = {}) =>
  named(await signFor(wallet, await termsAt(url), change));

test("the extension is offered as the official package declares it", async () => {
  const { extensions } = decode(
    (await fetch(`${shop.sandbox.url}/api/paid/demo`)).headers.get("payment-required"),
  );
  expect(extensions).toEqual({ [official.PAYMENT_IDENTIFIER]: official.declarePaymentIdentifierExtension() });
  expect((await ourFacilitator(shop.sandbox).getSupported()).extensions).toEqual([
    official.PAYMENT_IDENTIFIER,
  ]);
});

test("the official client signs afresh for a retry, gets the content again and is charged once", async () => {
  const [{ url, payTo, asset }, { account }] = [await shop.paywall(), await shop.payer()];
  const client = officialClient(account, asset.address).onBeforePaymentCreation(
    async ({ paymentRequired }) => {
      official.appendPaymentIdentifierToExtensions(paymentRequired.extensions, ID);
    },
  );
  const buy = officialFetch(fetch, client);
  const [first, second] = [await buy(url), await buy(url)];
  expect([first.status, second.status]).toEqual([200, 200]);
  expect(second.headers.get("payment-response")).toBe(first.headers.get("payment-response"));
  expect(await shop.balance(payTo)).toBe(ONE);
});

test("of eight signatures that come at once under one identifier, one is charged", async () => {
  const [{ url, payTo }, wallet] = [await shop.paywall(), await shop.payer()];
  const payments = await Promise.all(Array.from({ length: 8 }, () => signNamed(wallet, url)));
  const statuses = (await Promise.all(payments.map((payment) => pay(url, payment)))).map(
    ({ status }) => status,
  );
  expect(statuses).toContain(200);
  expect(statuses).not.toContain(402);
  expect(await shop.balance(payTo)).toBe(ONE);
});

test("an identifier is its payer's own, and is good for one purchase", async () => {
  const [first, second, wallet] = [await shop.paywall(), await shop.paywall(), await shop.payer()];
  const payment = await signNamed(wallet, first.url);
  expect((await pay(first.url, payment)).status).toBe(200);

  const conflict = { status: 409, receipt: { errorReason: "payment_identifier_conflict" } };
  const forged = await signNamed(walletOn(shop.sandbox.rpc), first.url, { from: wallet.account.address });
  expect(await pay(first.url, forged)).toMatchObject(conflict);
  expect(await pay(first.url, { ...payment, accepted: await termsAt(first.url) })).toMatchObject(conflict);
  expect(await pay(second.url, await signNamed(wallet, second.url))).toMatchObject(conflict);
  expect(await shop.balance(wallet.account.address)).toBe(9n * ONE);

  expect((await pay(first.url, await signNamed(await shop.payer(), first.url))).status).toBe(200);
  expect(await shop.balance(first.payTo)).toBe(2n * ONE);
});

test("a refused payment leaves its identifier free, and a malformed identifier gets 400", async () => {
  const [{ url }, wallet] = [await shop.paywall(), walletOn(shop.sandbox.rpc)];
  const payment = await signNamed(wallet, url);
  expect((await pay(url, payment)).receipt.errorReason).toBe("insufficient_funds");
  await shop.give(wallet.account.address, "1");
  expect(await pay(url, named(payment, "short"))).toMatchObject({
    status: 400,
    text: expect.stringContaining("16 to 128"),
  });
  expect((await pay(url, await signNamed(wallet, url))).status).toBe(200);
});

test("withPayment runs a handler that failed again for a new signature, and one that succeeded no more", async () => {
  const { url: origin, adminKey: apiKey, contracts } = shop.sandbox;
  const [payTo, wallet, statuses] = [randomAddress(), await shop.payer(), [500, 200, 201]];
  const terms = { facilitator: { url: origin, apiKey }, asset: contracts.token, price: 1, payTo };
  const url = await serve(withPayment(() => new Response("", { status: statuses.shift() }), terms));
  for (const status of [500, 200, 409])
    expect((await pay(url, await signNamed(wallet, url))).status).toBe(status);
  expect(await shop.balance(payTo)).toBe(ONE);
});

test("our client gives each payment a new identifier where the terms offer the extension", async () => {
  const { url } = await shop.paywall();
  const sent = [];
  const recording = (request: Request) => {
    if (request.headers.has("payment-signature")) sent.push(decode(request.headers.get("payment-signature")));
    return fetch(request);
  };
  const buy = wrapFetchWithPayment(recording, await shop.payer(), { maxValue: ONE });
  for (const _ of [1, 2]) expect((await buy(url)).status).toBe(200);
  const ids = sent.map((payment) => official.extractPaymentIdentifier(payment));
  expect(ids).toEqual([expect.stringMatching(/^pay_/), expect.stringMatching(/^pay_/)]);
  expect(ids[0]).not.toBe(ids[1]);
});
