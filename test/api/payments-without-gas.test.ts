import { parseEther } from "viem";
import { expect, test } from "vitest";
import { authorizationCall } from "../../lib/sdk/tokens/sign-authorization.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { randomAddress } from "../support/chain.ts";
import { pay, runShop, signFor, termsAt } from "../support/paying.ts";
import { signerFor } from "../support/relaying.ts";

const shop = runShop();

const setDailyGas = (dailyGas: number) =>
  shop.sandbox.admin.request("PUT /api/v1/tokens/:address/sponsorship", {
    params: { address: shop.sandbox.contracts.token },
    body: { enabled: true, dailyGas },
  });

function land({ accepted, payload: { authorization: message, signature } }) {
  const kind = "transferWithAuthorization";
  const call = authorizationCall({ kind, chainId: 31337, contract: accepted.asset, message, signature });
  return sendCall(shop.operator(), call);
}

test("a payment goes through after open relays have used up their budget", async () => {
  const { url } = await shop.paywall();
  const { budgets } = await setDailyGas(1);
  await setDailyGas(budgets.open.gasToday + 400_000);
  const signer = signerFor(shop.sandbox.contracts.token, await shop.payer());
  async function spam() {
    for (;;)
      await shop.sandbox.admin.relays.land(await signer.signTransfer({ to: randomAddress(), amount: "0.1" }));
  }
  await expect(spam()).rejects.toMatchObject({ code: "gas_budget_exhausted" });
  expect(await pay(url, await signFor(await shop.payer(), await termsAt(url)))).toMatchObject({
    status: 200,
  });
});

test("a payment that we had no gas for buys the content once its payer lands it, and only for that payer", async () => {
  const { url, payTo } = await shop.paywall();
  await setDailyGas(1);
  const payer = await shop.payer();
  const [seen, unseen] = [await signFor(payer, await termsAt(url)), await signFor(payer, await termsAt(url))];
  expect(await pay(url, seen)).toMatchObject({ status: 429, text: expect.stringContaining("your own gas") });
  await land(seen);
  await land(unseen);

  const rebuiltFromChain = { ...seen, accepted: await termsAt(url) };
  for (const payment of [rebuiltFromChain, unseen])
    expect((await pay(url, payment)).receipt).toMatchObject({ errorReason: "invalid_transaction_state" });
  expect(await pay(url, seen)).toMatchObject({ status: 200, receipt: { success: true } });
  expect(await shop.balance(payTo)).toBe(parseEther("2"));
});

test("a payment that we had no gas for is settled once when there is gas again", async () => {
  const { url, payTo } = await shop.paywall();
  await setDailyGas(1);
  const payment = await signFor(await shop.payer(), await termsAt(url));
  expect((await pay(url, payment)).status).toBe(429);
  await setDailyGas(100_000_000);
  const answers = await Promise.all([pay(url, payment), pay(url, payment)]);
  expect(answers.map(({ status }) => status)).toContain(200);
  expect(await shop.balance(payTo)).toBe(parseEther("1"));
});
