import { parseEther } from "viem";
import { expect, test } from "vitest";
import { randomAddress, walletOn } from "../support/chain.ts";
import { runShop } from "../support/paying.ts";
import { eventually } from "../support/platform.ts";

const shop = runShop();
const across = () => walletOn(shop.sandbox.chains[1].rpc, shop.sandbox.wallets.holder.privateKey);
const issue = (terms: object) =>
  shop.sandbox.admin.request("POST /api/v1/vouchers", {
    body: {
      contract: shop.sandbox.contracts.token,
      to: randomAddress(),
      quantity: "2",
      totalPrice: "0.5",
      ...terms,
    },
  });

async function redeem({ id }: { id: string }) {
  const bridge = shop.sandbox.admin.bridge({ wallet: across() });
  return bridge.wait(await bridge.redeem(id));
}

test("a voucher is paid for on one chain and redeemed on the other, in coins or in a token", async () => {
  const { contracts } = shop.sandbox;
  const seller = randomAddress();
  const vouchers = [
    await issue({ primarySaleRecipient: seller }),
    await issue({ primarySaleRecipient: seller, contract: contracts.drop, currencyAddress: contracts.token }),
    await issue({ primarySaleRecipient: seller, contract: contracts.edition, tokenId: 0 }),
  ];
  for (const voucher of vouchers)
    expect(await redeem(voucher)).toMatchObject({ status: "delivered", failure: null });
  expect(await shop.balance(vouchers[0].payload.to)).toBe(parseEther("2"));
  expect(await shop.balance(vouchers[1].payload.to, contracts.drop)).toBe(2n);
  expect([await shop.operator().getBalance({ address: seller }), await shop.balance(seller)]).toEqual([
    parseEther("1"),
    parseEther("0.5"),
  ]);
});

test("an operator withdraws free coins, to an operator alone", async () => {
  const { admin, wallets } = shop.sandbox;
  const withdraw = (to: string, amount: string) =>
    admin.request("POST /api/v1/bridge/withdrawals", { body: { chainId: 31338, to, amount } });
  await expect(withdraw(wallets.holder.address, "1")).rejects.toThrow("is not an operator");
  await expect(withdraw(wallets.operator.address, "99999")).rejects.toThrow("can be withdrawn now");
  const balance = () => across().getBalance({ address: wallets.operator.address });
  const before = await balance();
  await withdraw(wallets.operator.address, "5");
  await eventually(balance).toBe(before + parseEther("5"));
});

test("the price of a voucher that has expired comes back", async () => {
  const voucher = await issue({ mintEndTime: new Date(Date.now() + 3_600_000).toISOString() });
  await shop.operator().increaseTime({ seconds: 7_200 });
  await shop.operator().mine({ blocks: 1 });
  const message = await redeem(voucher);
  expect(message).toMatchObject({
    status: "refunded",
    failure: expect.stringContaining("This voucher expired"),
    refundedTo: across().account.address,
  });
  expect((await across().getTransaction({ hash: message.refundIn })).value).toBe(parseEther("0.5"));
  expect(await shop.balance(voucher.payload.to)).toBe(0n);
});
