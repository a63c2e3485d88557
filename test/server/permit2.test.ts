import {
  concat,
  encodeFunctionData,
  type Hex,
  maxUint256,
  parseSignature,
  serializeCompactSignature,
  serializeErc6492Signature,
  signatureToCompactSignature,
} from "viem";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { settlePayment, verifyPayment } from "../../lib/features/payments/facilitator.ts";
import { createPaywall } from "../../lib/features/payments/paywalls.ts";
import { getSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { readProgress } from "../../lib/platform/indexer/progress.ts";
import { BATCHER_ADDRESS, encodeBatch } from "../../lib/protocol/chain/batcher.ts";
import { bitOf, PERMIT2, permit2Abi, wordOf, X402_PROXY } from "../../lib/protocol/x402/permit2.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { balanceOf, deployFixture, fundedWallet, randomAddress, write } from "../support/chain.ts";
import { signFor } from "../support/paying.ts";
import { installPermit2, settleCall, signPermit } from "../support/permit2.ts";
import { invalidate, openShop, PRICE, payAfter, type Shop } from "../support/permit2-shop.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, startRelaying } from "../support/relaying.ts";

const BEHAVIOURS = { honest: 0, "returns false": 1, "moves nothing": 2, "takes a fee": 3 };

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
  await installPermit2(world.owner);
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

/** Sends a call through a contract wallet that `owner` controls. */
async function throughWallet(owner, { to, data }) {
  const contract = await deployFixture(owner, "TestWallet", [owner.account.address]);
  return write(owner, contract, "execute", to, 0n, data);
}

const withSignature = (payment, signature: Hex) => ({
  ...payment,
  payload: { ...payment.payload, signature },
});

describe("a token that returns nothing, as USDT does,", () => {
  test("is paid once for eight copies, from its budget for payments, and is not followed", async () => {
    const shop = await openShop(world);
    const payment = await shop.sign();
    const answers = await Promise.all(Array.from({ length: 8 }, () => shop.pay(payment)));
    expect(answers).toContainEqual(expect.objectContaining({ status: 200, amount: "1000000" }));
    expect(await shop.pay(payment)).toMatchObject({ status: 200, payer: shop.wallet.account.address });
    expect(await shop.pay({ ...payment, accepted: await shop.terms() })).toMatchObject({ status: 402 });
    expect(await shop.received()).toBe(PRICE);

    const key = { chainId: 31337, address: shop.token.address };
    const { budgets } = await getSponsorship(world.platform, key);
    expect([budgets.payments.gasToday > 50_000, budgets.open.gasToday]).toEqual([true, 0]);
    expect(await readProgress(world.platform.db, key)).toBeUndefined();
  });

  test("credits each of a payer's like payments in one batch, and not the one that fails in it", async () => {
    const shop = await openShop(world);
    const payments = [await shop.sign(), await shop.sign(), await shop.sign()];
    await world.owner.setAutomine(false);
    await world.setGas(0n);
    for (const payment of payments) await shop.pay(payment, { prefer: "wait=0" });
    await world.refillGas();
    world.platform.relayer.wake(31337);
    await eventually(world.unsettled).toHaveLength(1);

    const nonce = BigInt(payments[0].payload.permit2Authorization.nonce);
    await shop.wallet.writeContract({
      ...{ abi: permit2Abi, address: PERMIT2, functionName: "invalidateUnorderedNonces", chain: null },
      ...{ args: [wordOf(nonce), bitOf(nonce)], gas: 100_000n },
      ...{ maxFeePerGas: 10n ** 13n, maxPriorityFeePerGas: 10n ** 13n },
    });
    await eventually(async () => (await world.owner.getTxpoolStatus()).pending).toBe(2);
    await world.owner.mine({ blocks: 1 });

    const answers = await Promise.all(payments.map((payment) => shop.pay(payment)));
    expect(answers.map(({ status }) => status)).toEqual([402, 200, 200]);
    expect(await shop.received()).toBe(2n * PRICE);
  });

  test("is paid again, once, if a reorg takes its payment back", async () => {
    const shop = await openShop(world);
    const [payment, id] = [await shop.sign(), await world.owner.snapshot()];
    expect((await shop.pay(payment)).status).toBe(200);
    await world.owner.revert({ id });
    await world.owner.mine({ blocks: 2 });
    await eventually(shop.received).toBe(PRICE);
    expect([(await shop.pay(payment)).status, await shop.received()]).toEqual([200, PRICE]);
  });

  test("is not paid with an EIP-3009 authorization", async () => {
    const shop = await openShop(world);
    const [terms, ours] = [await shop.terms(), await world.newToken()];
    const payment = await signFor(shop.wallet, { ...terms, asset: ours.address });
    expect((await shop.pay(payment)).errorMessage).toContain("NORET has no EIP-3009");
  });
});

describe("a signature", () => {
  test.each([
    [
      "with a v of 0 or 1",
      (signature) => concat([signature.slice(0, 130), `0x0${parseSignature(signature).yParity}`]),
    ],
    [
      "of 64 bytes",
      (signature) => serializeCompactSignature(signatureToCompactSignature(parseSignature(signature))),
    ],
  ])("%s pays", async (_, rewrite) => {
    const shop = await openShop(world);
    const payment = await shop.sign();
    expect((await shop.pay(withSignature(payment, rewrite(payment.payload.signature)))).status).toBe(200);
    expect(await shop.received()).toBe(PRICE);
  });

  test("of a smart wallet that is not deployed is told so", async () => {
    const shop = await openShop(world);
    const payment = await shop.sign({ from: randomAddress() });
    const wrapped = serializeErc6492Signature({ address: randomAddress(), data: "0x01", ...payment.payload });
    expect((await shop.pay(withSignature(payment, wrapped))).errorMessage).toContain("is not deployed");
  });

  test("of a contract wallet pays", async () => {
    const shop = await openShop(world);
    const contract = await deployFixture(shop.wallet, "TestWallet", [shop.wallet.account.address]);
    await write(world.owner, shop.token, "mint", contract.address, PRICE);
    const approve = encodeFunctionData({ ...shop.token, functionName: "approve", args: [PERMIT2, PRICE] });
    await write(shop.wallet, contract, "execute", shop.token.address, 0n, approve);
    expect(await shop.pay(await shop.sign({ from: contract.address }))).toMatchObject({ status: 200 });
    expect(await balanceOf(world.owner, shop.token.address, contract.address)).toBe(0n);
  });
});

describe("a refusal names its cause:", () => {
  let shop: Shop;
  beforeAll(async () => {
    shop = await openShop(world);
  });
  const now = Math.floor(Date.now() / 1000);
  const exact = "invalid_exact_evm_payload";

  test.each([
    ["invalid_permit2_spender", () => ({ spender: randomAddress() })],
    ["permit2_token_mismatch", () => ({ permitted: { token: randomAddress(), amount: "1000000" } })],
    [
      `${exact}_authorization_value_mismatch`,
      () => ({ permitted: { token: shop.token.address, amount: "1" } }),
    ],
    [`${exact}_recipient_mismatch`, () => ({ witness: { to: randomAddress(), validAfter: "0" } })],
    [
      `${exact}_authorization_valid_after`,
      () => ({ witness: { to: shop.payTo, validAfter: `${now + 3000}` } }),
    ],
    [`${exact}_authorization_valid_before`, () => ({ deadline: `${now - 60}` })],
    [`${exact}_signature`, () => ({ from: randomAddress() })],
  ])("%s", async (errorReason, change) => {
    expect(await shop.pay(await shop.sign(change()))).toMatchObject({ status: 402, errorReason });
    expect(await shop.received()).toBe(0n);
  });

  test("no funds, and then no approval, after which the same payment goes through", async () => {
    const wallet = await fundedWallet(world.rpc);
    const payment = await signPermit(wallet, await shop.terms());
    expect(await shop.pay(payment)).toMatchObject({ status: 402, errorReason: "insufficient_funds" });
    await write(world.owner, shop.token, "mint", wallet.account.address, PRICE);
    expect(await shop.pay(payment)).toMatchObject({ status: 412, errorReason: "permit2_allowance_required" });
    await write(wallet, shop.token, "approve", PERMIT2, PRICE);
    expect((await shop.pay(payment)).status).toBe(200);
  });
});

describe("a token that", () => {
  test.each([
    ["returns false", "The token refused the transfer"],
    ["moves nothing", "would deliver 0 FICKLE of the 1 FICKLE"],
    ["takes a fee", "would deliver 0.99 FICKLE of the 1 FICKLE"],
  ])("%s is refused before anything is sent", async (behaviour, message) => {
    const shop = await openShop(world, "TestFickleERC20");
    await write(world.owner, shop.token, "behave", BEHAVIOURS[behaviour]);
    const sent = await world.transactions();
    expect(await shop.pay(await shop.sign())).toMatchObject({
      status: 402,
      errorMessage: expect.stringContaining(message),
    });
    expect(await world.transactions()).toEqual(sent);
  });

  test.each([
    ["returns false", 402, 0n],
    ["moves nothing", 402, 0n],
    ["takes a fee", 200, 990_000n],
  ])("%s only once the payment is queued is judged by its logs: %i", async (behaviour, status, received) => {
    const shop = await openShop(world, "TestFickleERC20");
    const change = () => write(world.owner, shop.token, "behave", BEHAVIOURS[behaviour]);
    expect((await payAfter(shop, await shop.sign(), change)).status).toBe(status);
    expect(await shop.received()).toBe(received);
  });
});

describe("a queued payment that somebody else lands first", () => {
  const inBatch = ({ to, data }) => ({
    to: BATCHER_ADDRESS,
    data: encodeBatch([{ to, data, gas: 300_000 }]),
    abi: [],
  });

  test.each([
    ["directly", (call) => sendCall(world.owner, call)],
    ["in a batch", (call) => sendCall(world.owner, inBatch(call))],
    ["through a contract", (call) => throughWallet(world.owner, call)],
  ])("%s is served, with that transaction as its receipt", async (_, land) => {
    const shop = await openShop(world);
    const payment = await shop.sign();
    let transaction: Hex;
    const answer = await payAfter(shop, payment, async () => {
      transaction = (await land(settleCall(payment))).transactionHash;
      await invalidate(shop, payment);
    });
    expect(answer).toMatchObject({ status: 200, transaction });
    expect(await shop.received()).toBe(PRICE);
  });

  test("is not charged beside a second one that was signed under its identifier after it failed", async () => {
    const shop = await openShop(world);
    const extensions = { "payment-identifier": { info: { id: "order_0000000000000001" } } };
    const [first, second] = [
      { ...(await shop.sign()), extensions },
      { ...(await shop.sign()), extensions },
    ];
    const approve = (amount: bigint) => write(shop.wallet, shop.token, "approve", PERMIT2, amount);
    expect((await payAfter(shop, first, () => approve(0n))).status).toBe(402);
    await approve(10n * PRICE);
    expect(await shop.pay(second)).toMatchObject({ status: 409, errorReason: "payment_identifier_conflict" });
    await sendCall(world.owner, settleCall(first));
    expect([(await shop.pay(first)).status, await shop.received()]).toEqual([200, PRICE]);
  });

  test("is served even if it had failed by then", async () => {
    const shop = await openShop(world);
    const payment = await shop.sign();
    const approve = (amount: bigint) => write(shop.wallet, shop.token, "approve", PERMIT2, amount);
    expect((await payAfter(shop, payment, () => approve(0n))).errorMessage).toContain("approval of Permit2");
    await approve(PRICE);
    await sendCall(world.owner, settleCall(payment));
    expect((await shop.pay(payment)).status).toBe(200);
  });
});

test("a payment that had landed before we saw it buys nothing, unless we had lacked the gas for it", async () => {
  const shop = await openShop(world);
  const [seen, unseen] = [await shop.sign(), await shop.sign()];
  await shop.setDailyGas(1);
  await expect(shop.pay(seen)).rejects.toMatchObject({ code: "gas_budget_exhausted" });
  await write(shop.wallet, shop.token, "approve", PERMIT2, 0n);
  expect((await shop.pay(seen)).status).toBe(412);
  await write(shop.wallet, shop.token, "approve", PERMIT2, maxUint256);
  for (const payment of [seen, unseen]) await sendCall(shop.wallet, settleCall(payment));
  expect(await shop.pay(unseen)).toMatchObject({ status: 402, errorReason: "invalid_transaction_state" });
  expect((await shop.pay(seen)).status).toBe(200);
});

describe("a nonce", () => {
  test("that its payer invalidates buys nothing, even beside a like payment", async () => {
    const shop = await openShop(world);
    const [early, late, like] = [await shop.sign(), await shop.sign(), await shop.sign()];
    await invalidate(shop, early);
    expect((await shop.pay(early)).errorMessage).toBe("Its Permit2 nonce was already used or cancelled.");
    const answer = await payAfter(shop, late, async () => {
      await sendCall(shop.wallet, settleCall(like));
      await invalidate(shop, late);
    });
    expect(answer).toMatchObject({ status: 402, errorMessage: "It was cancelled before it landed." });
  });

  test("that its payer spends on another payment buys nothing", async () => {
    const shop = await openShop(world);
    const payment = await shop.sign({ nonce: "7" });
    const other = await shop.sign({ nonce: "7", witness: { to: randomAddress(), validAfter: "0" } });
    expect(await payAfter(shop, payment, () => sendCall(shop.wallet, settleCall(other)))).toMatchObject({
      status: 402,
      errorMessage: "Its nonce was used by another authorization.",
    });
  });

  test("pays once in all tokens, and its neighbours in the bitmap stay free", async () => {
    const first = await openShop(world);
    const second = await openShop(world, "TestNoReturnERC20", first.wallet);
    const answers = await Promise.all(
      [first, second].map(async (shop) => shop.pay(await shop.sign({ nonce: "7" }))),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 402]);
    expect((await first.received()) + (await second.received())).toBe(PRICE);
    for (const nonce of ["6", "263"]) expect((await first.pay(await first.sign({ nonce }))).status).toBe(200);
  });

  test.each([
    [
      "another payment",
      (shop: Shop, real, decoy: Hex) => sendCall(shop.wallet, { ...real, data: concat([real.data, decoy]) }),
    ],
    [
      "a transfer that also bought something else",
      async (shop: Shop, real, decoy: Hex) => {
        // The batcher's log stands for the other purchase, and the decoy comes first in the calldata.
        const calls = [{ to: shop.payTo, data: decoy }, real].map(({ to, data }) => ({
          to,
          data,
          gas: 300_000,
        }));
        return throughWallet(shop.wallet, { to: BATCHER_ADDRESS, data: encodeBatch(calls) });
      },
    ],
  ])("that is only written beside %s is not credited with it", async (_, land) => {
    const shop = await openShop(world);
    const [payment, real] = [await shop.sign(), await shop.sign()];
    const answer = await payAfter(shop, payment, async () => {
      await land(shop, settleCall(real), settleCall(payment).data);
      await invalidate(shop, payment);
    });
    expect([answer.status, await shop.received()]).toEqual([402, PRICE]);
  });
});

describe("the facilitator", () => {
  async function askAbout(paymentPayload, paymentRequirements = paymentPayload.accepted) {
    const body = { paymentPayload, paymentRequirements };
    const verified = await verifyPayment(world.platform, body);
    const settled = await settlePayment(world.platform, new Request("http://127.0.0.1"), body);
    return { ...(await verified.json()), ...(await settled.json()) };
  }
  const termsIn = (asset, chainId = 31337) => ({
    ...{ scheme: "exact", network: `eip155:${chainId}`, asset, amount: "5", payTo: randomAddress() },
    extra: { assetTransferMethod: "permit2" },
  });

  test("settles a token with EIP-3009 through Permit2 too, once", async () => {
    const token = await world.newToken({ initialSupply: 1n });
    await write(world.owner, token, "approve", PERMIT2, 10n);
    const payment = await signPermit(world.owner, termsIn(token.address));
    expect(await askAbout(payment)).toMatchObject({ isValid: true, success: true, amount: "5" });
    expect(await askAbout(payment)).toMatchObject({ isValid: false, success: false });
    expect(await balanceOf(world.owner, token.address, payment.accepted.payTo)).toBe(5n);
  });

  test("names the contract that a chain lacks, and so does a new paywall", async () => {
    const wallet = await fundedWallet(world.secondRpc);
    const [plain, usdc] = [
      await deployFixture(wallet, "TestNoReturnERC20"),
      await deployFixture(wallet, "TestForeign3009"),
    ];
    const paywall = {
      slug: "far",
      title: "Far",
      chainId: 31338,
      price: "1",
      payTo: randomAddress(),
      text: "x",
    };
    const create = () => createPaywall(world.platform, { ...paywall, asset: plain.address });
    await expect(create()).rejects.toThrow(`Second lacks Permit2 at ${PERMIT2}.`);

    await installPermit2(wallet);
    await wallet.setCode({ address: X402_PROXY, bytecode: "0x" });
    expect(await askAbout(await signPermit(wallet, termsIn(usdc.address, 31338)))).toMatchObject({
      invalidReason: "permit2_proxy_not_deployed",
      errorMessage: `Second lacks x402's Permit2 proxy at ${X402_PROXY}.`,
    });

    await installPermit2(wallet);
    expect(await create()).toMatchObject({ transferMethod: "permit2" });
  });

  test.each([
    ["unsupported_scheme", { scheme: "upto" }],
    ["unsupported_scheme", { scheme: "batch-settlement" }],
    ["unsupported_scheme", { extra: { assetTransferMethod: "erc7710" } }],
    [
      "invalid_network",
      { network: "solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp", asset: "So111", payTo: "So112" },
    ],
  ])("gives %s for %j, whatever shape its payload has", async (reason, change) => {
    const payment = {
      x402Version: 2,
      accepted: { ...termsIn(randomAddress()), ...change },
      payload: { voucher: 1 },
    };
    expect(await askAbout(payment)).toMatchObject({ invalidReason: reason, errorReason: reason });
  });
});
