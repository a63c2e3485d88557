import { createPermit2ApprovalTx } from "@x402/evm";
import { wrapFetchWithPayment as officialFetch } from "@x402/fetch";
import { beforeAll, describe, expect, test } from "vitest";
import { PERMIT2 } from "../../lib/protocol/x402/permit2.ts";
import { approvePermit2, receiptOf, withPayment, wrapFetchWithPayment } from "../../lib/sdk/index.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { deployFixture, fundedWallet, randomAddress, write } from "../support/chain.ts";
import { runShop } from "../support/paying.ts";
import { installPermit2 } from "../support/permit2.ts";
import { serve } from "../support/serve.ts";
import {
  decode,
  officialClient,
  officialFacilitator,
  officialServer,
  ourFacilitator,
} from "../support/x402.ts";

const shop = runShop();
const ONE = 1_000_000n;

/** A token without EIP-3009, and a wallet that holds ten of it and has not approved Permit2. */
async function holderOf(fixture = "TestNoReturnERC20") {
  const wallet = await fundedWallet(shop.sandbox.rpc);
  const token = await deployFixture(wallet, fixture);
  await write(wallet, token, "mint", wallet.account.address, 10n * ONE);
  const price = { asset: token.address, amount: String(ONE), extra: { assetTransferMethod: "permit2" } };
  return { wallet, token, asset: token.address, price };
}

describe.each([
  ["the sandbox's stand-in", async () => {}],
  ["Uniswap's Permit2", () => installPermit2(shop.operator())],
])("with %s", (_, install) => {
  beforeAll(install);

  test("the official client is told to approve, and then pays a paywall", async () => {
    const { wallet, asset } = await holderOf();
    const { url, payTo } = await shop.paywall({ asset });
    const buy = officialFetch(fetch, officialClient(wallet.account, asset));
    expect(await (await fetch(url)).json()).toMatchObject({
      accepts: [],
      error: expect.stringContaining("version 2"),
    });
    expect((await buy(url)).status).toBe(412);

    await sendCall(wallet, { ...createPermit2ApprovalTx(asset), abi: [] });
    const response = await buy(url);
    expect(await response.text()).toContain("06:40");
    expect(decode(response.headers.get("payment-response"))).toMatchObject({ payer: wallet.account.address });
    expect(await shop.balance(payTo, asset)).toBe(ONE);
  });

  test("our client pays the official server, which settles through the official facilitator", async () => {
    const [{ wallet, asset, price }, payTo] = [await holderOf(), randomAddress()];
    const url = await serve(await officialServer(await officialFacilitator(shop.sandbox.rpc), price, payTo));
    await approvePermit2(wallet, asset);
    expect(await (await wrapFetchWithPayment(fetch, wallet, { maxValue: ONE })(url)).text()).toBe(
      "the goods",
    );
    expect(await shop.balance(payTo, asset)).toBe(ONE);
  });
});

test("the official server settles through our facilitator", async () => {
  const [{ wallet, asset, price }, payTo] = [await holderOf(), randomAddress()];
  const url = await serve(await officialServer(ourFacilitator(shop.sandbox), price, payTo));
  const buy = officialFetch(fetch, officialClient(wallet.account, asset));
  expect((await buy(url)).status).toBe(412);
  await approvePermit2(wallet, asset);
  expect(await (await buy(url)).text()).toBe("the goods");
  expect(await shop.balance(payTo, asset)).toBe(ONE);
});

test("our client pays withPayment once it has approved, also where an allowance changes only by way of zero", async () => {
  const [{ wallet, token, asset }, payTo] = [await holderOf("TestZeroFirstERC20"), randomAddress()];
  const facilitator = { url: shop.sandbox.url, apiKey: shop.sandbox.adminKey };
  const handler = (request: Request) => new Response(receiptOf(request)?.payer);
  const url = await serve(withPayment(handler, { facilitator, asset, price: 1, payTo }));
  const buy = wrapFetchWithPayment(fetch, wallet, { maxValue: ONE });
  await write(wallet, token, "approve", PERMIT2, 1n);
  await expect(buy(url)).rejects.toThrow("must first approve Permit2");

  expect(await approvePermit2(wallet, asset)).toHaveLength(2);
  expect(await (await buy(url)).text()).toBe(wallet.account.address);
  expect(await approvePermit2(wallet, asset)).toEqual([]);
  expect(await shop.balance(payTo, asset)).toBe(ONE);
});
