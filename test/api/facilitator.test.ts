import { parseEther } from "viem";
import { describe, expect, test } from "vitest";
import { receiptOf, withPayment, wrapFetchWithPayment } from "../../lib/sdk/index.ts";
import { randomAddress, walletOn } from "../support/chain.ts";
import { adminClient, httpClient } from "../support/http.ts";
import { asV1, pay, runShop, signFor, termsAt } from "../support/paying.ts";
import { eventually } from "../support/platform.ts";
import { serve } from "../support/serve.ts";

const shop = runShop();
const ONE = parseEther("1");

describe("the facilitator", () => {
  const newTerms = async () => ({
    ...(await termsAt(`${shop.sandbox.url}/api/paid/demo`)),
    amount: String(ONE),
    payTo: randomAddress(),
  });
  const ask = async (step: string, paymentPayload, paymentRequirements, headers = {}) => {
    const body = { x402Version: paymentPayload.x402Version, paymentPayload, paymentRequirements };
    return (await adminClient(shop.sandbox)(`POST /api/x402/${step}`, body, headers)).body;
  };

  test("says what it supports to anyone", async () => {
    const { body } = await httpClient(shop.sandbox.url)("GET /api/x402/supported");
    for (const x402Version of [1, 2])
      expect(body.kinds).toContainEqual({ x402Version, scheme: "exact", network: "eip155:31337" });
    expect(body.signers["eip155:*"].length).toBeGreaterThan(1);
  });

  test.each([1, 2])(
    "verifies a version %i payment without taking it, and settles it once",
    async (version) => {
      const [wallet, v2] = [await shop.payer(), await newTerms()];
      const signed = await signFor(wallet, v2);
      const [payment, terms] =
        version === 2
          ? [signed, v2]
          : [asV1(signed), { ...v2, amount: undefined, maxAmountRequired: v2.amount }];
      const payer = wallet.account.address;
      for (const _ of [1, 2]) expect(await ask("verify", payment, terms)).toEqual({ isValid: true, payer });
      expect(await shop.balance(terms.payTo)).toBe(0n);

      expect(await ask("settle", payment, terms)).toEqual({
        success: true,
        payer,
        network: "eip155:31337",
        amount: String(ONE),
        transaction: expect.stringMatching(/^0x[0-9a-f]{64}$/),
      });
      expect(await ask("settle", payment, terms)).toMatchObject({
        success: false,
        errorReason: "invalid_transaction_state",
      });
      expect((await ask("verify", payment, terms)).isValid).toBe(false);
      expect(await shop.balance(terms.payTo)).toBe(ONE);
    },
  );

  const now = Math.floor(Date.now() / 1000);
  const exact = "invalid_exact_evm_payload";
  test.each([
    ["insufficient_funds", { terms: { amount: String(11n * ONE) } }],
    [`${exact}_signature`, { signer: true }],
    [`${exact}_recipient_mismatch`, { signed: { to: randomAddress() } }],
    [`${exact}_authorization_value_mismatch`, { signed: { value: "1" } }],
    [`${exact}_authorization_value_mismatch`, { signed: { value: String(ONE + 1n) } }],
    [`${exact}_authorization_valid_before`, { signed: { validBefore: String(now - 60) } }],
    [`${exact}_authorization_valid_after`, { signed: { validAfter: String(now + 3000) } }],
    ["invalid_network", { terms: { network: "eip155:1" } }],
    ["unsupported_scheme", { terms: { scheme: "upto" } }],
    ["invalid_payment_requirements", { asked: { asset: randomAddress() } }],
    ["invalid_payment_requirements", { asked: { amount: "-1" } }],
    ["invalid_x402_version", { payment: { x402Version: 3 } }],
    ["invalid_payload", { payment: { payload: { signature: "0x" } } }],
  ])("gives %s for %j", async (reason, change) => {
    const [wallet, terms] = [await shop.payer(), { ...(await newTerms()), ...change.terms }];
    const signer = change.signer ? walletOn(shop.sandbox.rpc) : wallet;
    const payment = {
      ...(await signFor(signer, terms, { from: wallet.account.address, ...change.signed })),
      ...change.payment,
    };
    const asked = { ...terms, ...change.asked };
    expect(await ask("verify", payment, asked)).toMatchObject({ isValid: false, invalidReason: reason });
    expect(await ask("settle", payment, asked)).toMatchObject({
      success: false,
      errorReason: reason,
      transaction: "",
    });
    expect(await shop.balance(wallet.account.address)).toBe(10n * ONE);
  });

  test("leaves a slow settlement pending, and valid for its retry", async () => {
    const terms = await newTerms();
    const payment = await signFor(await shop.payer(), terms);
    await shop.operator().setAutomine(false);
    const slow = await ask("settle", payment, terms, { prefer: "wait=1" });
    await shop.operator().setAutomine(true);
    await shop.operator().mine({ blocks: 1 });
    expect(slow.errorReason).toBe("settlement_pending");
    expect((await ask("verify", payment, terms)).isValid).toBe(true);
    expect((await ask("settle", payment, terms)).success).toBe(true);
    expect(await shop.balance(terms.payTo)).toBe(ONE);
  });

  test("a payment stays valid while a settlement that may never answer holds it", async () => {
    const terms = await newTerms();
    const payment = await signFor(await shop.payer(), terms);
    const submitted = async () => (await shop.sandbox.admin.request("GET /api/v1/relayer")).counts.submitted;
    await shop.operator().setAutomine(false);
    const settling = ask("settle", payment, terms);
    await eventually(submitted).toBe(1);
    const verdict = await ask("verify", payment, terms);
    await shop.operator().setAutomine(true);
    await shop.operator().mine({ blocks: 1 });
    expect([verdict.isValid, (await settling).success]).toEqual([true, true]);
  });

  test("tells of a spent gas budget in the specification's form", async () => {
    const [wallet, terms] = [await shop.payer(), await newTerms()];
    const setBudget = (dailyGas: number) =>
      adminClient(shop.sandbox)(`PUT /api/v1/tokens/${terms.asset}/sponsorship`, { enabled: true, dailyGas });
    await setBudget(1);
    const refused = await ask("settle", await signFor(wallet, terms), terms);
    await setBudget(1e11);
    expect(refused).toMatchObject({
      success: false,
      errorReason: "unexpected_settle_error",
      errorMessage: expect.stringContaining("gas budget"),
    });
  });

  test("settles payments that come together in fewer transactions", async () => {
    const terms = await newTerms();
    const payments = [];
    for (let index = 0; index < 24; index++) payments.push(await signFor(await shop.payer("1"), terms));
    const receipts = await Promise.all(payments.map((payment) => ask("settle", payment, terms)));
    expect(await shop.balance(terms.payTo)).toBe(24n * ONE);
    expect(new Set(receipts.map(({ transaction }) => transaction)).size).toBeLessThan(24);
  });
});

describe("withPayment", () => {
  async function guarded(handler: (request: Request) => Response | Promise<Response>) {
    const { url, adminKey: apiKey, contracts } = shop.sandbox;
    const payTo = randomAddress();
    return {
      payTo,
      url: await serve(
        withPayment(handler, { facilitator: { url, apiKey }, asset: contracts.token, price: 1, payTo }),
      ),
    };
  }

  test("gives the handler the request's body and its payer", async () => {
    const { url } = await guarded(async (request) =>
      Response.json({ body: await request.text(), payer: receiptOf(request)?.payer }),
    );
    const wallet = await shop.payer();
    const response = await wrapFetchWithPayment(fetch, wallet, { maxValue: ONE })(url, {
      method: "POST",
      body: "héllo",
    });
    expect(await response.json()).toEqual({ body: "héllo", payer: wallet.account.address });
  });

  test("runs the handler once for eight copies, for no later one, and for no other path", async () => {
    let runs = 0;
    const { url, payTo } = await guarded(() => new Response(String(++runs)));
    const payment = await signFor(await shop.payer(), await termsAt(url));
    expect((await pay(`${url}/other`, payment)).status).toBe(402);
    await Promise.all(Array.from({ length: 8 }, () => pay(url, payment)));
    expect((await pay(url, payment)).status).toBe(402);
    expect([runs, await shop.balance(payTo)]).toEqual([1, ONE]);
  });

  test("answers a header that is nested without end with 400", async () => {
    const { url } = await guarded(() => new Response());
    const headers = { "payment-signature": btoa("[".repeat(100) + "]".repeat(100)) };
    expect((await fetch(url, { headers })).status).toBe(400);
  });

  test("a handler that fails leaves the payment good, and our client sends the same one again", async () => {
    let runs = 0;
    const { url, payTo } = await guarded(() =>
      ++runs === 1 ? Promise.reject(new Error("down")) : new Response("up"),
    );
    const buy = wrapFetchWithPayment(fetch, await shop.payer(), { maxValue: ONE });
    expect((await buy(url)).status).toBe(500);
    expect(await (await buy(url)).text()).toBe("up");
    expect(await shop.balance(payTo)).toBe(ONE);
  });
});
