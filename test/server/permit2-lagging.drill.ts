import { expect, onTestFinished, test } from "vitest";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { loadBalanced } from "../support/nodes/index.ts";
import { installPermit2, settleCall } from "../support/permit2.ts";
import { invalidate, openShop, PRICE, payAfter } from "../support/permit2-shop.ts";
import { startRelaying } from "../support/relaying.ts";

test("behind a node that lags, payments that others land are served and a cancelled one is not", async () => {
  const lagging = loadBalanced({ share: 0, seconds: 4 });
  const world = await startRelaying({
    node: { blockSeconds: 1 },
    chain: { lagSeconds: 8, relaying: { stuckSeconds: 10 } },
    confirmations: 2,
    behaviours: [lagging],
  });
  onTestFinished(() => world.stop());
  await installPermit2(world.owner);
  const shop = await openShop(world);
  expect((await shop.pay(await shop.sign())).status).toBe(200);

  lagging.share = 0.4;
  for (let round = 0; round < 3; round++) {
    const payment = await shop.sign();
    const answer = await payAfter(shop, payment, () => sendCall(world.owner, settleCall(payment)));
    expect(answer).toMatchObject({ status: 200 });
  }
  const cancelled = await shop.sign();
  expect(await payAfter(shop, cancelled, () => invalidate(shop, cancelled))).toMatchObject({ status: 402 });
  expect(await shop.received()).toBe(4n * PRICE);
  expect(lagging.lagged).toBeGreaterThan(0);
});
