import { parseEther, stringToHex } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { retryMessage } from "../../lib/features/bridge/operate.ts";
import { type Bridging, NO_OPTIONS, startBridging } from "../support/bridging.ts";
import { randomAddress, write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";

let world: Bridging;
beforeAll(async () => {
  world = await startBridging();
});
afterAll(() => world.stop());

const [HI, FAIL, BURN] = ["hi", "fail", "burn"].map((word) => stringToHex(word));
const state = (side, receiver) =>
  Promise.all(
    ["calls", "refunds", "sender", "amount"].map((functionName) =>
      side.wallet.readContract({ ...receiver, functionName }),
    ),
  );
const retry = (id, options = {}) =>
  retryMessage(world.platform, id, { refund: false, withoutCall: false, ...options });
const all = (status: string, hashes) => Promise.all(hashes.map((hash) => world.waitForStatus(status, hash)));

test("coins and tokens go both ways, and their decimals lose nothing", async () => {
  const { near, far } = world;
  const to = randomAddress();
  await all("delivered", [
    await near.send({ to, amount: "1.5" }),
    await far.send({ to, amount: "2.5" }),
    await near.send({ to, asset: near.token.address, amount: "3.000001" }),
    await far.send({ to, asset: far.token.address, amount: "4.000001" }),
  ]);
  expect([await far.balance(to), await near.balance(to)]).toEqual([parseEther("1.5"), parseEther("2.5")]);
  expect([await far.balance(to, far.token.address), await near.balance(to, near.token.address)]).toEqual([
    3_000_001n,
    parseEther("4.000001"),
  ]);
});

test("onCall gets the true sender, with coins, with tokens and with nothing", async () => {
  const { near, far } = world;
  const receivers = [await far.receiver(), await far.receiver(), await far.receiver()];
  const carried = [{ amount: "1" }, { amount: "2", asset: near.token.address }, {}];
  const hashes = [];
  for (const [index, { address }] of receivers.entries())
    hashes.push(await near.send({ to: address, payload: HI, ...carried[index] }));
  await all("delivered", hashes);
  for (const [index, amount] of [parseEther("1"), 2_000_000n, 0n].entries())
    expect(await state(far, receivers[index])).toEqual([1n, 0n, near.wallet.account.address, amount]);
  expect(await far.balance(receivers[1].address, far.token.address)).toBe(2_000_000n);
});

test("an amount too fine for the other side comes back whole", async () => {
  const { near } = world;
  const [to, revertAddress, amount] = [randomAddress(), randomAddress(), parseEther("5") + 1n];
  await expect(near.send({ to, asset: near.token.address, amount: "5.0000001" })).rejects.toThrow(
    "has 6 decimals",
  );
  const { transactionHash } = await write(
    near.wallet,
    near.gateway,
    "deposit",
    to,
    amount,
    near.token.address,
    { ...NO_OPTIONS, revertAddress },
  );
  expect((await world.waitForStatus("refunded", transactionHash)).failure).toContain("6 decimals");
  expect(await near.balance(revertAddress, near.token.address)).toBe(amount);
});

test("a failure is refunded as its options say", async () => {
  const { near, far } = world;
  const [{ address: to }, listener, abortAddress] = [
    await far.receiver(),
    await near.receiver(),
    randomAddress(),
  ];
  const [me, asset] = [near.wallet.account.address, near.token.address];
  const before = await near.balance(me, asset);
  const viaListener = { revertAddress: listener.address, callOnRevert: true };
  const hashes = [
    await near.send({ to, asset, amount: 2, payload: FAIL }),
    await near.send({ to, amount: 3, payload: BURN, revert: viaListener }),
    await near.send({
      to,
      amount: 4,
      payload: FAIL,
      revert: { ...viaListener, revertMessage: BURN, abortAddress },
    }),
    await near.send({ to: randomAddress(), payload: HI }),
  ];
  expect(await world.waitForStatus("refunded", hashes[0])).toMatchObject({
    refundedTo: me,
    failure: "The contract refused: Not today",
  });
  expect((await world.waitForStatus("refunded", hashes[1])).failure).toContain("ran out of gas");
  await world.waitForStatus("aborted", hashes[2]);
  expect((await world.waitForStatus("failed", hashes[3])).failure).toContain("is not a contract");

  expect(await near.balance(me, asset)).toBe(before);
  expect(await state(near, listener)).toEqual([0n, 1n, me, parseEther("3")]);
  expect([
    await near.balance(listener.address),
    await near.balance(abortAddress),
    await far.balance(to),
  ]).toEqual([parseEther("3"), parseEther("4"), 0n]);
});

test("a refund that fails is held until a retry, and is never delivered after all", async () => {
  const { near, far } = world;
  const [receiver, listener] = [await far.receiver(), await near.receiver()];
  await write(far.wallet, receiver, "setRefuses", true);
  const hash = await near.send({
    to: receiver.address,
    amount: 1,
    revert: { revertAddress: listener.address, callOnRevert: true, revertMessage: FAIL },
  });
  const { id, note } = await world.waitForStatus("held", hash);
  expect(note).toBe("Its refund failed too. The contract refused: Not today");
  await write(far.wallet, receiver, "setRefuses", false);
  await retry(id, { withoutCall: true });
  await world.waitForStatus("refunded", hash);
  expect([await near.balance(listener.address), await far.balance(receiver.address)]).toEqual([
    parseEther("1"),
    0n,
  ]);
  await expect(retry(id)).rejects.toThrow("is held or waiting");
});

test("a refund that nobody can take goes to an operator, and to no stranger", async () => {
  const { near, far } = world;
  const [receiver, deaf, operator] = [await far.receiver(), await near.receiver(), randomAddress()];
  await write(near.wallet, deaf, "setRefuses", true);
  const hash = await near.send({
    to: receiver.address,
    amount: 1,
    payload: FAIL,
    revert: { revertAddress: deaf.address },
  });
  const { id } = await world.waitForStatus("held", hash);
  await expect(retry(id, { abortTo: operator })).rejects.toThrow("is not an operator");
  world.platform.config.operators.push({ address: operator });
  await retry(id, { abortTo: operator });
  await world.waitForStatus("aborted", hash);
  expect(await near.balance(operator)).toBe(parseEther("1"));
});

test("too little liquidity waits and says so, and what may be refunded is not lent the other way", async () => {
  const { near, far } = world;
  const to = randomAddress();
  const large = await near.send({ to, asset: near.token.address, amount: 5_000 });
  expect((await world.waitForStatus("waiting", large)).note).toContain("too little liquidity on Second");
  const opposite = await far.send({ to, asset: far.token.address, amount: 3_000 });
  expect((await world.waitForStatus("waiting", opposite)).note).toContain("too little liquidity on First");
  await write(far.wallet, far.token, "mint", far.custody, 5_000_000_000n);
  await all("delivered", [large, opposite]);
  expect(await far.balance(to, far.token.address)).toBe(5_000_000_000n);
});

test("an operator can give up what waits, and a pause refunds nothing", async () => {
  const { near, far } = world;
  const [to, revertAddress] = [randomAddress(), randomAddress()];
  await write(far.wallet, far.gateway, "pause");
  const [paused, given] = [
    await near.send({ to, amount: 1 }),
    await near.send({ to, amount: 2, revert: { revertAddress } }),
  ];
  expect((await world.waitForStatus("waiting", paused)).note).toBe("On Second: The gateway is paused.");
  await retry((await world.waitForStatus("waiting", given)).id, { refund: true });
  await write(far.wallet, far.gateway, "unpause");
  await Promise.all([world.waitForStatus("delivered", paused), world.waitForStatus("refunded", given)]);
  expect([await far.balance(to), await near.balance(revertAddress)]).toEqual([
    parseEther("1"),
    parseEther("2"),
  ]);
});

test("dust and a spent budget cost the operator no gas", async () => {
  const { near, far, signer } = world;
  const [to, receiver] = [randomAddress(), await far.receiver()];
  const sent = () => far.wallet.getTransactionCount({ address: signer });
  const before = await sent();
  await world.configure({ dailyGas: 1 });
  const dust = (
    await write(near.wallet, near.gateway, "deposit", to, 10n ** 12n, near.token.address, NO_OPTIONS)
  ).transactionHash;
  const call = await near.send({ to: receiver.address, payload: HI });
  expect((await world.waitForStatus("held", dust)).note).toContain("under the minimum of 1 USD");
  expect((await world.waitForStatus("waiting", call)).note).toContain("today's gas budget");
  expect(await sent()).toBe(before);

  await retry((await world.read(dust)).id);
  await eventually(() => far.balance(to, far.token.address)).toBe(1n);
  await world.configure();
  await world.waitForStatus("delivered", call);
});
