import { maxUint256 } from "viem";
import { expect } from "vitest";
import { createPaywall } from "../../lib/features/payments/paywalls.ts";
import { servePaid } from "../../lib/features/payments/serve-paid.ts";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { bitOf, PERMIT2, permit2Abi, wordOf } from "../../lib/protocol/x402/permit2.ts";
import { balanceOf, deployFixture, fundedWallet, randomAddress, write } from "./chain.ts";
import { signPermit } from "./permit2.ts";
import type { Relaying } from "./relaying.ts";
import { decode, encode } from "./x402.ts";

export const PRICE = 1_000_000n;

/** A paywall in a new token, and a payer who holds ten times its price and has approved Permit2. */
export async function openShop(world: Relaying, fixture = "TestNoReturnERC20", payer = undefined) {
  const token = await deployFixture(world.owner, fixture);
  const wallet = payer ?? (await fundedWallet(world.rpc));
  await write(world.owner, token, "mint", wallet.account.address, 10n * PRICE);
  await write(wallet, token, "approve", PERMIT2, maxUint256);
  // A test calls features directly, so nothing else tells a live chain's head that a new request has begun.
  world.platform.chains.get().head.expect(Number(await wallet.getBlockNumber()));
  const [slug, payTo] = [crypto.randomUUID(), randomAddress()];
  await createPaywall(world.platform, {
    slug,
    title: "Tides",
    asset: token.address,
    price: "1",
    payTo,
    text: "06:40",
  });

  const get = (headers = {}) => servePaid(world.platform, new Request("http://127.0.0.1", { headers }), slug);
  const terms = async () => decode((await get()).headers.get("payment-required")).accepts[0];
  return {
    world,
    token,
    wallet,
    payTo,
    terms,
    sign: async (change = {}) => signPermit(wallet, await terms(), change),
    async pay(payment: object, headers = {}) {
      const response = await get({ "payment-signature": encode(payment), ...headers });
      return { status: response.status, ...decode(response.headers.get("payment-response")) };
    },
    received: () => balanceOf(world.owner, token.address, payTo),
    setDailyGas: (dailyGas: number) =>
      setSponsorship(world.platform, token.address, { enabled: false, dailyGas }),
  };
}

export type Shop = Awaited<ReturnType<typeof openShop>>;

/** Has the server queue a payment, and keeps the relayer from sending it until `meanwhile` has run. */
export async function payAfter(shop: Shop, payment: object, meanwhile: () => Promise<unknown>) {
  const { world } = shop;
  await world.setGas(0n);
  expect(await shop.pay(payment, { prefer: "wait=0" })).toMatchObject({ errorReason: "settlement_pending" });
  await meanwhile();
  await world.refillGas();
  world.platform.relayer.wake(31337);
  return shop.pay(payment);
}

export function invalidate({ wallet }: Shop, { payload }) {
  const nonce = BigInt(payload.permit2Authorization.nonce);
  const permit2 = { abi: permit2Abi, address: PERMIT2 };
  return write(wallet, permit2, "invalidateUnorderedNonces", wordOf(nonce), bitOf(nonce));
}
