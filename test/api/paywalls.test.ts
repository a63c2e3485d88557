import { createHash } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { parseEther } from "viem";
import { describe, expect, onTestFinished, test } from "vitest";
import { wrapFetchWithPayment } from "../../lib/sdk/index.ts";
import { deployFixture, write } from "../support/chain.ts";
import { asV1, pay, runShop, signFor, termsAt } from "../support/paying.ts";
import { eventually } from "../support/platform.ts";
import { serve } from "../support/serve.ts";
import { decode, encode } from "../support/x402.ts";

const shop = runShop();
const ONE = parseEther("1");
const TEXT = "Tide at 06:40 — 潮";

async function signedPurchase(terms?: object) {
  const [paywall, wallet] = [await shop.paywall(terms), await shop.payer()];
  return { ...paywall, wallet, payment: await signFor(wallet, await termsAt(paywall.url)) };
}

async function holdBlocks() {
  const node = shop.operator();
  await node.setAutomine(false);
  const release = async () => {
    await node.setAutomine(true);
    await node.mine({ blocks: 1 });
  };
  onTestFinished(release);
  return release;
}

describe("a paywall", () => {
  test("gives programs both versions' terms, and browsers its page", async () => {
    const { url, slug, payTo, asset } = await shop.paywall();
    const response = await fetch(url);
    const common = { scheme: "exact", network: "eip155:31337", asset: asset.address, payTo };
    expect(response.status).toBe(402);
    expect(decode(response.headers.get("payment-required"))).toMatchObject({
      x402Version: 2,
      resource: { url, description: "Tides — 潮" },
      accepts: [{ ...common, amount: String(ONE), extra: { version: "1" } }],
    });
    expect(await response.json()).toMatchObject({
      x402Version: 1,
      accepts: [{ ...common, maxAmountRequired: String(ONE), resource: url }],
    });
    expect((await termsAt(url)).extra.challenge).not.toBe((await termsAt(url)).extra.challenge);

    const asBrowser = { headers: { accept: "text/html" } };
    const [redirect, page] = [
      await fetch(url, { ...asBrowser, redirect: "manual" }),
      await fetch(url, asBrowser),
    ];
    expect([redirect.status, page.status, page.url]).toEqual([303, 200, `${shop.sandbox.url}/pay/${slug}`]);
    for (const { headers } of [redirect, page])
      expect(decode(headers.get("payment-required")).accepts).toMatchObject([common]);
    expect(await page.text()).not.toContain("06:40");
    const java = { accept: "text/html, image/gif, */*; q=.2", "user-agent": "Java/21" };
    expect((await fetch(url, { headers: java })).status).toBe(402);
  });

  test("sells a file as a download, which is served nowhere else", async () => {
    const { admin, url: origin } = shop.sandbox;
    const bytes = crypto.getRandomValues(new Uint8Array(50_000));
    const hash = createHash("sha256").update(bytes).digest("hex");
    const file = { hash, name: 'ré"port.html' };
    await expect(shop.paywall({ file })).rejects.toThrow("has not been uploaded");
    await admin.request("PUT /api/v1/files/:hash", { params: { hash }, body: bytes });
    const { url } = await shop.paywall({ file });

    const response = await wrapFetchWithPayment(fetch, await shop.payer(), { maxValue: ONE })(url);
    expect(new Uint8Array(await response.arrayBuffer())).toEqual(bytes);
    expect(response.headers.get("content-disposition")).toMatch(/^attachment;.*r%C3%A9%22port\.html/);
    expect((await fetch(`${origin}/api/files/${hash}/0`)).status).toBe(404);
  });

  test("serves a version 1 payer again if the download broke off, and not once it is whole", async () => {
    const bytes = Buffer.alloc(40_000_000, 7);
    const hash = createHash("sha256").update(bytes).digest("hex");
    await shop.sandbox.admin.request("PUT /api/v1/files/:hash", { params: { hash }, body: bytes });
    const { url, payment } = await signedPurchase({ file: { hash, name: "big.bin" } });
    const broken = await fetch(url, { headers: { "x-payment": encode(asV1(payment)) } });
    await broken.body?.cancel();
    expect((await pay(url, asV1(payment))).text).toHaveLength(bytes.length);
    expect((await pay(url, asV1(payment))).status).toBe(402);
  });

  test("refuses a taken name, excess decimals and the token's own address", async () => {
    await expect(shop.paywall({ slug: "demo" })).rejects.toThrow("already a paywall at /api/paid/demo");
    await expect(shop.paywall({ price: `0.${"1".repeat(19)}` })).rejects.toThrow("18 decimals");
    await expect(shop.paywall({ payTo: shop.sandbox.contracts.token })).rejects.toThrow("would be lost");
  });

  test("when paused takes no payment, and still serves one that it took", async () => {
    const { url, slug, payTo, wallet, payment } = await signedPurchase();
    const late = await signFor(wallet, await termsAt(url));
    await pay(url, payment);
    await shop.sandbox.admin.request("PATCH /api/v1/paywalls/:slug", {
      params: { slug },
      body: { paused: true },
    });
    const closed = await fetch(url);
    expect((await closed.json()).error.code).toBe("paywall_paused");
    expect(closed.headers.get("access-control-allow-origin")).toBe("*");
    expect((await pay(url, late)).receipt.errorMessage).toContain("paused");
    expect((await pay(url, payment)).text).toBe(TEXT);
    expect(await shop.balance(payTo)).toBe(ONE);
  });

  test("is paid by a contract wallet", async () => {
    const [{ url, payTo }, owner] = [await shop.paywall(), await shop.payer()];
    const { address } = await deployFixture(shop.operator(), "TestWallet", [owner.account.address]);
    await shop.give(address, "1");
    expect((await pay(url, await signFor(owner, await termsAt(url), { from: address }))).text).toBe(TEXT);
    expect([await shop.balance(address), await shop.balance(payTo)]).toEqual([0n, ONE]);
  });

  test("answers a header that cannot be read with 400, and charges no HEAD", async () => {
    const { url, payTo, payment } = await signedPurchase();
    expect((await fetch(url, { headers: { "x-payment": "%%%" } })).status).toBe(400);
    const headers = { "payment-signature": btoa(JSON.stringify(payment)) };
    expect((await fetch(url, { method: "HEAD", headers })).status).toBe(402);
    expect(await shop.balance(payTo)).toBe(0n);
  });
});

describe("exactly once", () => {
  test.each([1, 2])(
    "eight copies of a version %i payment are charged once and delivered once",
    async (version) => {
      const { url, payTo, payment } = await signedPurchase();
      const release = await holdBlocks();
      const sent = Array.from({ length: 8 }, () => pay(url, version === 1 ? asV1(payment) : payment));
      await new Promise((resume) => setTimeout(resume, 2_000));
      await release();
      const replies = await Promise.all(sent);
      expect(replies.map(({ status }) => status).sort()).toEqual([
        200,
        ...Array(7).fill(version === 1 ? 402 : 503),
      ]);
      expect(await shop.balance(payTo)).toBe(ONE);
    },
  );

  test("a payer who echoes the challenge may have the content again, and a version 1 payer may not", async () => {
    const { url, payTo, wallet, payment } = await signedPurchase();
    const old = asV1(await signFor(wallet, payment.accepted));
    const replies = [
      await pay(url, payment),
      await pay(url, payment),
      await pay(url, old),
      await pay(url, old),
    ];
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 402]);
    expect(replies[1].receipt).toEqual(replies[0].receipt);
    expect(decode(replies[2].headers.get("x-payment-response")).success).toBe(true);
    expect(await shop.balance(payTo)).toBe(2n * ONE);
  });

  test("a payment for one paywall opens no other with the same terms, nor once it is used with another challenge", async () => {
    const { url, payTo, payment } = await signedPurchase();
    const twin = await shop.paywall({ payTo });
    expect((await pay(twin.url, payment)).receipt.errorMessage).toBe(
      "This payment was made for something else.",
    );
    expect((await pay(url, payment)).status).toBe(200);
    const refitted = { ...payment, accepted: await termsAt(twin.url) };
    for (const copy of [payment, refitted, asV1(payment)])
      expect((await pay(twin.url, copy)).status).toBe(402);
    expect(await shop.balance(payTo)).toBe(ONE);
  });

  test("one rebuilt from what the chain shows opens nothing, pending or settled", async () => {
    const { url, payment } = await signedPurchase();
    const rebuilt = [{ ...payment, accepted: await termsAt(url) }, asV1(payment)];
    const statuses = () => Promise.all(rebuilt.map(async (copy) => (await pay(url, copy)).status));
    const release = await holdBlocks();
    expect((await pay(url, payment, { prefer: "wait=0" })).status).toBe(503);
    expect(await statuses()).toEqual([402, 402]);
    await release();
    expect(await statuses()).toEqual([402, 402]);
    expect((await pay(url, payment)).text).toBe(TEXT);
  });

  test("an authorization that was relayed as a plain transfer buys nothing", async () => {
    const { url, payment } = await signedPurchase();
    const { authorization: message, signature } = payment.payload;
    const { admin, contracts } = shop.sandbox;
    await admin.request("POST /api/v1/relays", {
      body: { kind: "transferWithAuthorization", contract: contracts.token, message, signature },
    });
    expect((await pay(url, payment)).receipt.errorReason).toBe("invalid_transaction_state");
  });

  test.each([1, 2])(
    "a slow version %i settlement is pending, and its retry gets the content",
    async (version) => {
      const { url, payTo, payment: signed } = await signedPurchase();
      const payment = version === 1 ? asV1(signed) : signed;
      const release = await holdBlocks();
      const slow = await pay(url, payment, { prefer: "wait=1" });
      expect(slow).toMatchObject({ status: 503, receipt: { errorReason: "settlement_pending" } });
      expect(slow.headers.get("retry-after")).toBe("2");
      await release();
      expect((await pay(url, payment)).text).toBe(TEXT);
      expect(await shop.balance(payTo)).toBe(ONE);
    },
  );

  test("two payments that one balance cannot cover deliver once", async () => {
    const { url, payTo, wallet, payment } = await signedPurchase({ price: "6" });
    const second = await signFor(wallet, await termsAt(url));
    const replies = await Promise.all([pay(url, payment), pay(url, second)]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 402]);
    expect(await shop.balance(payTo)).toBe(6n * ONE);
  });
});

test("a settled payment is a receipt, counts as revenue and fires one signed webhook", async () => {
  const { admin } = shop.sandbox;
  const usdc = await deployFixture(shop.operator(), "TestForeign3009");
  const events = [];
  const listener = await serve(async (request) => {
    events.push(new Webhook(secret).verify(await request.text(), Object.fromEntries(request.headers)));
    return new Response();
  });
  const { secret } = await admin.request("POST /api/v1/webhooks", {
    body: { url: listener, events: ["payment.settled"] },
  });
  const wallet = shop.operator();
  const payer = wallet.account.address;
  await write(wallet, usdc, "mint", payer, 10n ** 6n);
  const { url, slug, payTo } = await shop.paywall({ asset: usdc.address, price: "0.25" });
  const first = await signFor(wallet, await termsAt(url));
  for (const payment of [first, first, await signFor(wallet, await termsAt(url))]) await pay(url, payment);

  const entry = { status: "settled", amount: "0.25", payer, payTo, paywall: slug };
  await eventually(async () => events.filter(({ data }) => data.paywall === slug)).toMatchObject([
    { type: "payment.settled", data: entry },
    { type: "payment.settled", data: entry },
  ]);
  expect((await admin.request("GET /api/v1/payments", { query: { pageSize: 2 } })).items).toMatchObject([
    entry,
    entry,
  ]);
  const revenue = (await admin.request("GET /api/v1/payments/revenue")).items.find(
    ({ asset }) => asset.address === usdc.address,
  );
  expect(revenue).toMatchObject({ total: "0.5", count: 2, payers: 1 });
  expect(revenue?.days.reduce((sum, { total }) => sum + Number(total), 0)).toBe(0.5);
  expect(await admin.request("GET /api/v1/payments/payers", { query: { asset: usdc.address } })).toEqual({
    items: [{ address: payer, total: "0.5", count: 2 }],
    total: 1,
  });
});

test("a payment in a token that is no longer followed is refused, and the same one is taken once it is again", async () => {
  const { url, payTo, asset, payment } = await signedPurchase();
  const { request } = shop.sandbox.admin;
  const followAgain = () => request("POST /api/v1/tokens", { body: { address: asset.address } });
  onTestFinished(async () => void (await followAgain()));
  await request("DELETE /api/v1/tokens/:address", { params: { address: asset.address } });
  const refused = await pay(url, payment);
  expect(refused.status).toBe(402);
  expect(JSON.stringify(refused)).toContain("has stopped following DEMO");
  expect(await shop.balance(payTo)).toBe(0n);

  await followAgain();
  expect((await pay(url, payment)).status).toBe(200);
});
