import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { readAsset } from "../../lib/features/payments/assets.ts";
import { getAuthorizationStatus } from "../../lib/features/relays/authorization-status.ts";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { describeToken } from "../../lib/features/tokens/describe-token.ts";
import { importToken } from "../../lib/features/tokens/import-token.ts";
import { relayRequest } from "../../lib/protocol/api/relays.ts";
import { readDomain } from "../../lib/protocol/signatures/read-domain.ts";
import { authorizationCall } from "../../lib/sdk/tokens/sign-authorization.ts";
import { assertLogged } from "../../lib/sdk/tokens/submit-authorization.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { balanceOf, deployFixture, fundedWallet, randomAddress, write } from "../support/chain.ts";
import { settleAsPayment, verifyAsPayment } from "../support/facilitating.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";
import { deployPaxosToken, deployUsdc } from "../support/stablecoins.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

const SPENT = "already used or cancelled";
const codeOf = (answer) => answer.error?.code ?? "accepted";
const stateOf = async (signed) =>
  (await getAuthorizationStatus(world.platform, relayRequest.parse(signed))).state;
/** The same nonce and signature, said to pay someone else. */
const forged = (transfer) => ({ ...transfer, message: { ...transfer.message, to: randomAddress() } });

/** A wallet with ten of the token, and with gas. */
async function holderOf(token) {
  const wallet = await fundedWallet(world.rpc);
  await write(world.owner, token, "mint", wallet.account.address, 10_000_000n);
  const signer = signerFor(token.address, wallet);
  const signPayment = (terms = {}) =>
    signer.signTransferWithAuthorization({ to: randomAddress(), amount: 1, ...terms });
  return {
    ...signer,
    wallet,
    signPayment,
    balance: () => balanceOf(wallet, token.address, wallet.account.address),
  };
}

describe.each([
  { name: "USDC", deploy: deployUsdc, domain: { name: "USD Coin", version: "2" } },
  { name: "a Paxos token", deploy: deployPaxosToken, domain: { name: "Paxos Dollar", version: "1" } },
])("$name", ({ deploy, domain }) => {
  let token: Awaited<ReturnType<typeof deploy>>;
  beforeAll(async () => {
    token = await deploy(world.owner);
    await setSponsorship(world.platform, token.address, { enabled: true });
  });

  test("is described as sent by EIP-3009, under its own domain", async () => {
    expect(await describeToken(world.platform, token)).toMatchObject({
      authorizes: false,
      transferKind: "transferWithAuthorization",
      sponsorable: true,
    });
    expect((await readAsset(world.platform, token)).domain).toEqual(domain);
  });

  test("has its transfers and cancellations relayed, and each refusal named", async () => {
    const holder = await holderOf(token);
    const [sent, regretted] = [await holder.signPayment(), await holder.signPayment()];
    const answers = await world.submitAll([
      sent,
      await holder.signCancel(regretted.message.nonce),
      forged(await holder.signPayment()),
      await holder.signPayment({ amount: 11 }),
      await holder.signPayment({ validUntil: new Date(Date.now() - 60_000) }),
    ]);
    expect(answers.map(codeOf)).toEqual([
      "accepted",
      "accepted",
      "invalid_signature",
      "insufficient_balance",
      "authorization_expired",
    ]);
    await world.waitForStatus("confirmed", answers[0], answers[1]);
    expect([await stateOf(sent), await stateOf(regretted)]).toEqual(["landed", "cancelled"]);
    expect(await holder.balance()).toBe(9_000_000n);
  });

  test("costs no gas for a spent nonce, and only the transfer that spent it is confirmed", async () => {
    const holder = await holderOf(token);
    const [landed, cancelled] = [await holder.signPayment(), await holder.signPayment()];
    await holder.submit(landed);
    await holder.cancel(cancelled.message.nonce);
    const before = await world.transactions();

    const late = await holder.signCancel(landed.message.nonce);
    const answers = await world.submitAll([landed, forged(landed), late, cancelled]);
    expect(answers.map(codeOf)).toEqual(["accepted", ...Array(3).fill("authorization_spent")]);
    await world.waitForStatus("confirmed", answers[0]);
    expect(await stateOf(forged(landed))).toBe("replaced");
    expect(await world.transactions()).toHaveLength(before.length);
  });

  test("takes no forgery that follows its nonce in the same batch", async () => {
    const transfer = await (await holderOf(token)).signPayment();
    const answers = await world.submitAll([transfer, forged(transfer)]);
    expect(answers.map(codeOf)).toEqual(["accepted", "authorization_spent"]);
    await world.waitForStatus("confirmed", answers[0]);
  });

  test("sends only the first of two queued relays that share a nonce", async () => {
    const holder = await holderOf(token);
    const transfer = await holder.signPayment();
    await world.setGas(0n);
    const cancel = await world.submit(await holder.signCancel(transfer.message.nonce));
    const late = await world.submit(transfer);
    await world.refillGas();
    await world.waitForStatus("confirmed", cancel);
    await world.waitForStatus("failed", late);
    const { transactionHash: hash } = await world.read(cancel);
    expect((await world.owner.getTransaction({ hash })).input).not.toContain(transfer.signature.slice(2, 66));
    expect(await holder.balance()).toBe(10_000_000n);
  });

  test("settles a payment once", async () => {
    const holder = await holderOf(token);
    const payment = await holder.signPayment();
    expect(await verifyAsPayment(world.platform, payment)).toMatchObject({ isValid: true });
    expect(await settleAsPayment(world.platform, payment)).toMatchObject({ success: true });
    expect(await settleAsPayment(world.platform, payment)).toMatchObject({ success: false });
    expect(await holder.balance()).toBe(9_000_000n);
    expect(await verifyAsPayment(world.platform, await holder.signPayment({ amount: 10 }))).toMatchObject({
      invalidReason: "insufficient_funds",
    });
  });

  test("buys nothing with a transfer that has landed, is about to, or was cancelled", async () => {
    const holder = await holderOf(token);
    const [landed, cancelled, unmined] = await Promise.all([1, 2, 3].map(() => holder.signPayment()));
    await holder.submit(landed);
    await holder.cancel(cancelled.message.nonce);
    await world.owner.setAutomine(false);
    const { to, data } = authorizationCall(unmined);
    await holder.wallet.sendTransaction({ to, data, chain: null });

    const reason = "invalid_transaction_state";
    for (const payment of [landed, forged(landed), cancelled, unmined]) {
      expect(await verifyAsPayment(world.platform, payment)).toMatchObject({ invalidReason: reason });
      expect(await settleAsPayment(world.platform, payment)).toMatchObject({ errorReason: reason });
    }
  });

  test("is not sent by the SDK with a spent nonce", async () => {
    const holder = await holderOf(token);
    const [landed, cancelled] = [await holder.signPayment(), await holder.signPayment()];
    await holder.submit(landed);
    await holder.cancel(cancelled.message.nonce);
    await expect(holder.submit(landed)).rejects.toThrow(SPENT);
    await expect(holder.submit(cancelled)).rejects.toThrow(SPENT);
    await expect(holder.cancel(landed.message.nonce)).rejects.toThrow(SPENT);
    expect(await holder.wallet.getTransactionCount(holder.wallet.account)).toBe(2);
  });
});

test("the SDK reports a cancellation that a Paxos transfer has overtaken", async () => {
  const holder = await holderOf(await deployPaxosToken(world.owner));
  const transfer = await holder.signPayment();
  await world.owner.setAutomine(false);
  const cancelling = holder.cancel(transfer.message.nonce).catch((error) => error);
  await eventually(async () => (await world.owner.getTxpoolStatus()).pending).toBe(1);
  const { to, data } = authorizationCall(transfer);
  const fees = { maxPriorityFeePerGas: 10n ** 11n, maxFeePerGas: 10n ** 12n };
  await world.owner.sendTransaction({ to, data, ...fees, gas: 200_000n, chain: null });
  await world.owner.mine({ blocks: 1 });
  expect(await cancelling).toMatchObject({
    code: "transaction_failed",
    message: expect.stringContaining("came too late"),
  });
  expect(await holder.balance()).toBe(9_000_000n);
});

test("a token that logs each transfer before its nonce has a batch of them confirmed", async () => {
  const token = await deployFixture(world.owner, "TestTransferFirst3009");
  await setSponsorship(world.platform, token.address, { enabled: true });
  const holder = await holderOf(token);
  const transfers = await Promise.all([1, 2, 3].map((amount) => holder.signPayment({ amount })));
  await world.waitForStatus("confirmed", ...(await world.submitAll(transfers)));
  expect(await holder.balance()).toBe(4_000_000n);
});

test("a transaction that succeeds and moves nothing is not taken for a transfer", async () => {
  const token = await deployPaxosToken(world.owner);
  const call = authorizationCall(await (await holderOf(token)).signPayment());
  const [first, second] = [await sendCall(world.owner, call), await sendCall(world.owner, call)];
  expect(() => assertLogged(first, { token: token.address })).not.toThrow();
  expect(() => assertLogged(second, { token: token.address })).toThrow("logged no transfer");
});

test("a domain's version is the one that matches, and a token with no match is refused", async () => {
  const third = await deployPaxosToken(world.owner, "3");
  expect(await readDomain(world.owner, third.address)).toMatchObject({ version: "3" });
  const odd = await deployPaxosToken(world.owner, "spring");
  await expect(readDomain(world.owner, odd.address)).rejects.toThrow("DOMAIN_SEPARATOR()");
  await expect(readAsset(world.platform, odd)).rejects.toMatchObject({ code: "unsupported_contract" });
});

test("only a token that takes signed transfers or vouchers can be sponsored", async () => {
  const tokens = [
    await world.newToken(),
    await deployFixture(world.owner, "TestVoucherToken"),
    await deployFixture(world.owner, "TestERC20", ["USD", 6]),
    await deployPaxosToken(world.owner, "spring"),
  ];
  const details: unknown[] = [];
  for (const { address } of tokens) {
    await importToken(world.platform, { isOperator: true }, { address });
    details.push(await describeToken(world.platform, { address }));
  }
  expect(details).toMatchObject([
    { sponsorable: true, transferKind: "transferWithAuthorize" },
    { sponsorable: true, transferKind: null },
    { sponsorable: false, transferKind: null },
    { sponsorable: false, transferKind: null },
  ]);
});
