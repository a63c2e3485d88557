import { setTimeout as sleep } from "node:timers/promises";
import { parseEther, parseGwei, stringToHex } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { retryMessage } from "../../lib/features/bridge/operate.ts";
import { describeBridge } from "../../lib/features/bridge/settings.ts";
import { type Bridging, startBridging } from "../support/bridging.ts";
import { randomAddress } from "../support/chain.ts";
import { failAtRandom, seededRandom, seeds } from "../support/node-proxy.ts";
import { eventually } from "../support/platform.ts";

let world: Bridging;
beforeAll(async () => {
  world = await startBridging({ confirmations: 2 });
});
afterAll(() => world.stop());

async function mine(blocks = 1) {
  for (const { wallet, chainId } of [world.near, world.far]) {
    await wallet.mine({ blocks });
    await world.platform.indexer.refresh(chainId);
  }
}

const statusesAfterABlock = (hashes) => async () => {
  await mine();
  return Promise.all(hashes.map(async (hash) => (await world.read(hash))?.status));
};

test("a deposit that a reorg takes back is never delivered, and one that it moves is delivered once", async () => {
  const { near, far } = world;
  const [gone, moved] = [randomAddress(), randomAddress()];
  const fork = await near.wallet.snapshot();
  const kept = await near.send({ to: moved, amount: 2 });
  const raw = await near.wallet.request({ method: "eth_getRawTransactionByHash", params: [kept] });
  const lost = await near.send({ to: gone, amount: 1 });
  await world.platform.indexer.refresh(near.chainId);
  await near.wallet.revert({ id: fork });
  await mine(3);
  await near.wallet.sendRawTransaction({ serializedTransaction: raw });
  await eventually(statusesAfterABlock([kept, lost])).toEqual(["delivered", undefined]);

  // Even a reorg past the confirmations does not deliver the same transaction twice.
  const again = await near.wallet.snapshot();
  const deep = await near.send({ to: moved, amount: 1 });
  const deepRaw = await near.wallet.request({ method: "eth_getRawTransactionByHash", params: [deep] });
  await eventually(statusesAfterABlock([deep])).toEqual(["delivered"]);
  await near.wallet.revert({ id: again });
  await mine(8);
  await near.wallet.sendRawTransaction({ serializedTransaction: deepRaw });
  const last = await near.send({ to: moved, amount: 4 });
  await eventually(statusesAfterABlock([deep, last])).toEqual(["delivered", "delivered"]);
  expect([await far.balance(moved), await far.balance(gone)]).toEqual([parseEther("7"), 0n]);
});

test.each(seeds)(
  "through kills and failing nodes, each message is paid once, on one side (seed %i)",
  async (seed) => {
    const { near, far, proxy, secondProxy } = world;
    const roll = seededRandom(seed);
    const refusers = [await far.receiver(), await near.receiver()];
    proxy.faults.intercept = failAtRandom(seededRandom(-seed));
    secondProxy.faults.intercept = failAtRandom(seededRandom(seed + 100));

    const sent = [];
    for (let round = 0; round < 16; round++) {
      const [from, there] = round % 2 === 0 ? [near, far] : [far, near];
      const [fails, isToken, revertAddress] = [roll() < 40, roll() < 50, randomAddress()];
      const to = fails ? refusers[round % 2].address : randomAddress();
      const hash = await from.send({
        to,
        amount: 1,
        asset: isToken ? from.token.address : undefined,
        payload: fails ? stringToHex("fail") : undefined,
        revert: { revertAddress },
      });
      sent.push({ hash, from, there, fails, isToken, to, revertAddress });
      if (roll() < 25) await world.restart();
      if (roll() < 25)
        await there.wallet.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(`${1 + roll()}`) });
      await mine();
      await sleep(300);
    }

    proxy.faults.intercept = undefined;
    secondProxy.faults.intercept = undefined;
    await eventually(statusesAfterABlock(sent.map(({ hash }) => hash))).toEqual(
      sent.map(({ fails }) => (fails ? "refunded" : "delivered")),
    );
    for (const { from, there, fails, isToken, to, revertAddress } of sent) {
      const one = (side) => (isToken && side === far ? 10n ** 6n : 10n ** 18n);
      const paid = (side, holder) => side.balance(holder, isToken ? side.token.address : undefined);
      expect([await paid(there, to), await paid(from, revertAddress)]).toEqual(
        fails ? [0n, one(from)] : [one(there), 0n],
      );
    }
  },
);

test("a deposit that is not confirmed yet is neither free nor lent the other way", async () => {
  const { near, far } = world;
  const to = randomAddress();
  const amount = (await near.balance(near.custody, near.token.address)) / 10n ** 18n + 1n;
  const back = await far.send({ to, asset: far.token.address, amount: String(amount) });
  await eventually(statusesAfterABlock([back])).toEqual(["waiting"]);
  const free = async () => (await describeBridge(world.platform)).bridge.assets[1].on[0].free;
  const before = await free();
  await near.send({ to, asset: near.token.address, amount: 100 });
  expect(await free()).toBe(before);
  await retryMessage(world.platform, (await world.read(back)).id, { refund: false, withoutCall: false });
  await eventually(async () => (await world.read(back)).note).toContain("too little liquidity");
  expect(await near.balance(to, near.token.address)).toBe(0n);
});
