import { wrapFetchWithPayment as officialFetch } from "@x402/fetch";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { wrapFetchWithPayment } from "../../lib/sdk/index.ts";
import { deployFixture, fundedWallet, randomAddress, walletOn, write } from "../support/chain.ts";
import { runShop } from "../support/paying.ts";
import { serve } from "../support/serve.ts";
import {
  decode,
  officialClient,
  officialFacilitator,
  officialServer,
  ourFacilitator,
} from "../support/x402.ts";

const shop = runShop();
const ONE = parseEther("1");

async function demoPrice() {
  const asset = shop.sandbox.contracts.token;
  const { domain } = await shop.sandbox.admin.request("GET /api/v1/payments/assets/:address", {
    params: { address: asset },
  });
  return { asset, amount: String(ONE), extra: domain };
}

test("their client pays our demo paywall, with no gas", async () => {
  const { url, contracts } = shop.sandbox;
  const { account } = await shop.payer();
  const response = await officialFetch(
    fetch,
    officialClient(account, contracts.token),
  )(`${url}/api/paid/demo`);
  expect(response.status).toBe(200);
  expect(await response.text()).not.toBe("");
  const receipt = decode(response.headers.get("payment-response"));
  expect(receipt).toMatchObject({ success: true, payer: account.address, network: "eip155:31337" });
  expect((await shop.operator().getTransactionReceipt({ hash: receipt.transaction })).status).toBe("success");
  expect(await shop.balance(account.address)).toBe(parseEther("9.75"));
});

test("their resource server settles through our facilitator, and delivers once for eight copies", async () => {
  const [payTo, price, { account }] = [randomAddress(), await demoPrice(), await shop.payer()];
  const url = await serve(await officialServer(ourFacilitator(shop.sandbox), price, payTo));
  const statuses: number[] = [];
  const eightfold = async (request: Request) => {
    if (!request.headers.has("payment-signature")) return fetch(request);
    const replies = await Promise.all(Array.from({ length: 8 }, () => fetch(request.clone())));
    statuses.push(...replies.map(({ status }) => status));
    return replies.find(({ ok }) => ok) ?? replies[0];
  };
  const response = await officialFetch(eightfold, officialClient(account, price.asset))(url);
  expect(await response.text()).toBe("the goods");
  expect(statuses.sort()).toEqual([200, ...Array(7).fill(402)]);
  expect(await shop.balance(payTo)).toBe(ONE);
});

test("our client pays their server, which settles through their facilitator", async () => {
  const [payTo, wallet] = [randomAddress(), await shop.payer()];
  const url = await serve(
    await officialServer(await officialFacilitator(shop.sandbox.rpc), await demoPrice(), payTo),
  );
  const response = await wrapFetchWithPayment(fetch, wallet, { maxValue: ONE })(url);
  expect(await response.text()).toBe("the goods");
  expect(await shop.balance(payTo)).toBe(ONE);
});

test("an ordinary ERC-20 is wrapped into a totem, and pays through its relay", async () => {
  const { admin, contracts, rpc } = shop.sandbox;
  const wallet = await fundedWallet(rpc);
  const plain = await deployFixture(wallet, "TestERC20", ["PLAIN", 6]);

  const totems = admin.totems({ wallet });
  const mods = [{ address: contracts.wrapperMod, unlimited: true, answers: [{ 1: plain.address }] }];
  const { relay } = await totems.create({ ticker: "WPLAIN", name: "Wrapped Plain", decimals: 6, mods });
  await write(wallet, plain, "mint", wallet.account.address, 5_000_000n);
  await write(wallet, plain, "approve", contracts.wrapperMod, 5_000_000n);
  await totems.mint("WPLAIN", { mod: contracts.wrapperMod, amount: 5 });

  const seller = await fundedWallet(rpc);
  const { url } = await shop.paywall({ asset: relay, price: "1.5", payTo: seller.account.address });
  expect((await officialFetch(fetch, officialClient(wallet.account, relay))(url)).status).toBe(200);
  await admin.totems({ wallet: seller }).burn("WPLAIN", { amount: "1.5" });
  expect(await shop.balance(seller.account.address, plain.address)).toBe(1_500_000n);
});

test("a wrapped token pays", async () => {
  const { admin, contracts } = shop.sandbox;
  const wallet = shop.operator();
  await admin.contract(contracts.wrappedToken, { wallet }).erc20.wrapper.wrap(3);
  const { url, payTo } = await shop.paywall({ asset: contracts.wrappedToken });
  expect((await wrapFetchWithPayment(fetch, wallet, { maxValue: ONE })(url)).status).toBe(200);
  expect(await shop.balance(payTo, contracts.wrappedToken)).toBe(ONE);
});

test("so does a token that is not ours, with its own domain", async () => {
  const usdc = await deployFixture(shop.operator(), "TestForeign3009");
  const { account } = walletOn(shop.sandbox.rpc);
  await write(shop.operator(), usdc, "mint", account.address, 15_000n);
  const { url, payTo } = await shop.paywall({ asset: usdc.address, price: "0.01" });
  const buy = officialFetch(fetch, officialClient(account, usdc.address));
  expect((await buy(url)).status).toBe(200);
  expect(await shop.balance(payTo, usdc.address)).toBe(10_000n);
  expect(decode((await buy(url)).headers.get("payment-response")).errorReason).toBe("insufficient_funds");
});
