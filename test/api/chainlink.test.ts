import { parseEther, zeroAddress } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { create2 } from "../../lib/protocol/chain/create2.ts";
import { keyHashOf, publicKeyOf } from "../../lib/protocol/chain/vrf.ts";
import { fairRevealCode } from "../../lib/protocol/drops/consumer-code.ts";
import { firstFairRevealBytecode } from "../../lib/protocol/drops/first-fair-reveal.ts";
import { randomNumberConsumerAbi } from "../../lib/protocol/generated/random-number-consumer.abi.ts";
import { DAY, toIso } from "../../lib/protocol/time.ts";
import { planConsumer } from "../../lib/sdk/drops/consumer-calls.ts";
import { requireCreatedSubscription } from "../../lib/sdk/randomness/subscription-calls.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import {
  balanceOf,
  fundedWallet,
  randomAddress,
  type TestWallet,
  walletOn,
  write,
} from "../support/chain.ts";
import { type Chainlink, deployChainlink, LANE_PRICE } from "../support/chainlink.ts";
import { items, newDrop } from "../support/drops.ts";
import { eventually } from "../support/platform.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
let chainlink: Chainlink;
let operator: TestWallet;
let olderId: bigint;
beforeAll(async () => {
  sandbox = await startSandbox();
  chainlink = await deployChainlink(sandbox.rpc);
  operator = walletOn(sandbox.rpc, sandbox.wallets.operator.privateKey);
  olderId = await chainlink.subscribe(operator);
  await operator.mine({ blocks: 2 });
  await sandbox.admin.request("PUT /api/v1/randomness", { body: chainlink.coordinator });
}, 180_000);
afterAll(() => sandbox.stop());

const randomness = (wallet = operator) => sandbox.admin.randomness({ wallet });

async function listedFor({ account }: TestWallet) {
  const query = { owner: account.address };
  const { items } = await sandbox.admin.request("GET /api/v1/randomness/subscriptions", { query });
  return items.map(({ id }) => BigInt(id));
}

test("a new subscription's id is not taken from someone else's log in the same receipt", async () => {
  const { coordinator, admin, contract } = chainlink;
  const [theirs, ours] = [
    await write(admin, contract, "createSubscription"),
    await write(operator, contract, "createSubscription"),
  ];
  const forged = { ...ours.logs[0], address: randomAddress(), topics: theirs.logs[0].topics };
  const logs = [theirs.logs[0], forged, ours.logs[0]];
  expect(requireCreatedSubscription({ logs }, coordinator, operator.account.address)).toBe(
    BigInt(ours.logs[0].topics[1]),
  );
});

const fundingOf = (address) =>
  sandbox.admin.request("GET /api/v1/randomness/consumers/:address/funding", { params: { address } });

/** A drop with fair batches of one item each, all sold, on a new and empty subscription. */
async function soldOutDrop({ batches = 1, payment = "coin" } = {}) {
  const [drop, id] = [await newDrop(sandbox), await randomness().create()];
  const fair = { coordinator: chainlink.coordinator, subscriptionId: id, confirmations: 3, payment };
  for (let batch = 0; batch < batches; batch++)
    await drop.owner.addBatch(items(1), { hide: { secret: "key", placeholder: { metadata: {} }, fair } });
  await drop.owner.setPhases([{}], { reset: true });
  await drop.owner.claim(batches);
  return { drop: drop.owner, id, shuffler: (await drop.read("getBatch", 0)).shuffler };
}

async function deadlineOf({ blockNumber }) {
  return toIso(Number((await operator.getBlock({ blockNumber })).timestamp) + DAY);
}

describe("what a request needs", () => {
  test("is the lane's price for the whole callback, with the premium, the flat fee and LINK's price", async () => {
    expect(await randomness().coordinator()).toMatchObject({
      kind: "chainlink",
      link: chainlink.link.address,
      drawCost: { coin: "0.31", link: "60" },
    });
    const stale = { stalenessSeconds: 1, fallbackWeiPerLink: parseEther("0.004") };
    await operator.increaseTime({ seconds: 10 });
    await chainlink.configure({ flatFeePpm: 500, linkDiscountPpm: 100, ...stale });
    const { drawCost } = await randomness().coordinator();
    await chainlink.configure();
    expect(drawCost).toEqual({ coin: "0.3105", link: "75.1" });
  });

  test("is the 0.186 ETH of Chainlink's example for 100,000 gas, which the first release's shuffler asks for", async () => {
    const { coordinator } = chainlink;
    const choice = { coordinator, subscriptionId: await randomness().create(), confirmations: 3 };
    const plain = await planConsumer(operator, choice, {
      owner: randomAddress(),
      words: 2,
      callbackGas: 100_000,
    });
    const settings = { ...choice, ...coordinator, coordinator: coordinator.address, nativePayment: true };
    const first = create2(fairRevealCode(randomAddress(), settings, firstFairRevealBytecode));
    for (const call of [...plain.calls, { ...first.call, abi: [] }]) await sendCall(operator, call);
    for (const { address } of [plain, first])
      expect(await fundingOf(address)).toMatchObject({ needed: "0.186", shortfall: "0.186", deadline: null });
    await expect(fundingOf(randomAddress())).rejects.toThrow("does not inherit VrfConsumer");
  });

  test("cannot be met once Chainlink has dropped the consumer's key", async () => {
    const { admin, contract } = chainlink;
    const publicKey = publicKeyOf(generatePrivateKey());
    await write(admin, contract, "registerProvingKey", publicKey, LANE_PRICE);
    const coordinator = { address: contract.address, keyHash: keyHashOf(publicKey) };
    const choice = { coordinator, subscriptionId: await randomness().create(), confirmations: 3 };
    const plan = await planConsumer(operator, choice, {
      owner: randomAddress(),
      words: 1,
      callbackGas: 60_000,
    });
    for (const call of plan.calls) await sendCall(operator, call);
    await write(admin, contract, "deregisterProvingKey", publicKey);
    await expect(fundingOf(plan.address)).rejects.toThrow("has dropped the key");
  });
});

describe("a fair batch", () => {
  test("is not drawn below what it needs, and a draw that waits counts against the next", async () => {
    const { drop, id, shuffler } = await soldOutDrop({ batches: 2 });
    await randomness().fund(id, "0.001");
    await expect(drop.draw(0)).rejects.toThrow(
      "The subscription holds 0.001 ETH, and must hold 0.31 ETH. Add 0.309 ETH first.",
    );
    await randomness().fund(id, "0.309");
    const deadline = await deadlineOf(await drop.draw(0));
    await eventually(() => drop.funding(0)).toMatchObject({ needed: "0.31", shortfall: "0", deadline });
    await expect(drop.draw(1)).rejects.toMatchObject({ details: { needed: "0.62", shortfall: "0.31" } });

    const billed = await chainlink.answer(shuffler);
    await eventually(() => randomness().get(id)).toMatchObject({ waiting: [] });
    expect(await drop.funding(0)).toBeNull();
    expect(parseEther((await drop.funding(1)).shortfall)).toBe(billed);
    await drop.reveal(0, "key");
  });

  test("is paid for in LINK, which the coin cannot stand in for", async () => {
    const { drop, id, shuffler } = await soldOutDrop({ payment: "link" });
    await randomness().fund(id, "1");
    await expect(drop.draw(0)).rejects.toThrow("The subscription is empty, and must hold 60 LINK.");
    await expect(randomness().fund(id, 60, { payment: "link" })).rejects.toThrow("This wallet has 0 LINK");
    await chainlink.giveLink(operator.account.address, "60");
    await expect(randomness().fund(1n, 60, { payment: "link" })).rejects.toThrow("has no such subscription");
    await randomness().fund(id, 60, { payment: "link" });
    await drop.draw(0);
    await eventually(() => randomness().get(id)).toMatchObject({
      waiting: [{ symbol: "LINK", needed: "60" }],
    });

    const billed = await chainlink.answer(shuffler);
    const { balance, linkBalance } = await randomness().get(id);
    expect([balance, parseEther(linkBalance)]).toEqual(["1", parseEther("60") - billed]);
    await drop.reveal(0, "key");
  });

  test("keeps its subscription from being cancelled, which afterwards pays out both balances", async () => {
    const { drop, id, shuffler } = await soldOutDrop();
    await write(operator, chainlink.contract, "addConsumer", id, chainlink.link.address);
    await write(operator, chainlink.contract, "addConsumer", id, randomAddress());
    await chainlink.giveLink(operator.account.address, "5");
    await randomness().fund(id, "5", { payment: "link" });
    await randomness().fund(id, "1");
    await expect(randomness().cancel(id)).rejects.toThrow("would stay hidden for ever");
    await drop.draw(0);
    const billed = await chainlink.answer(shuffler);

    const to = randomAddress();
    await expect(randomness(chainlink.admin).cancel(id)).rejects.toThrow("Only the subscription's owner");
    await expect(randomness().cancel(id, { to: zeroAddress })).rejects.toThrow("zero address");
    await randomness().cancel(id, { to });
    expect(await operator.getBalance({ address: to })).toBe(parseEther("1") - billed);
    expect(await balanceOf(operator, chainlink.link.address, to)).toBe(parseEther("5"));
    expect(await listedFor(operator)).not.toContain(id);
    await expect(randomness().get(id)).rejects.toThrow("has no subscription with this id");
  });

  test("keeps its subscription from migrating, and nothing is lost by trying", async () => {
    const { id } = await soldOutDrop();
    await randomness().fund(id, "1");
    // Accepts any call, as a new coordinator accepts `onMigration`.
    const target = randomAddress();
    await operator.setCode({ address: target, bytecode: "0x00" });
    await write(chainlink.admin, chainlink.contract, "registerMigratableCoordinator", target);
    const migrate = (subscription) => write(operator, chainlink.contract, "migrate", subscription, target);
    await migrate(await randomness().create());
    await expect(migrate(id)).rejects.toThrow("reverted");
    expect(await randomness().get(id)).toMatchObject({ balance: "1" });
  });
});

describe("a subscription", () => {
  test("that is older than the logs is read by its id, and listed once it is added", async () => {
    expect(await listedFor(operator)).not.toContain(olderId);
    expect(await randomness().get(olderId)).toMatchObject({ owner: operator.account.address });
    for (const _ of ["once", "again"]) await randomness().add(olderId);
    expect((await listedFor(operator)).filter((id) => id === olderId)).toHaveLength(1);
    await expect(randomness().add(7n)).rejects.toThrow("has no subscription with this id");
  });

  test("is listed for whoever owns it now", async () => {
    const [first, second] = [await fundedWallet(sandbox.rpc), await fundedWallet(sandbox.rpc)];
    const id = await randomness(first).create();
    async function handOver(from: TestWallet, to: TestWallet) {
      await write(from, chainlink.contract, "requestSubscriptionOwnerTransfer", id, to.account.address);
      await write(to, chainlink.contract, "acceptSubscriptionOwnerTransfer", id);
    }
    await handOver(first, second);
    await eventually(() => Promise.all([first, second].map(listedFor))).toEqual([[], [id]]);
    await handOver(second, first);
    await eventually(() => Promise.all([first, second].map(listedFor))).toEqual([[id], []]);
  });
});

// This moves the chain's clock, so it comes last.
test("a request that cannot be paid for shows its shortfall and deadline, and then that it has expired", async () => {
  const id = await randomness().create();
  await randomness().fund(id, "0.001");
  const choice = { coordinator: chainlink.coordinator, subscriptionId: id, confirmations: 3 };
  const owner = operator.account.address;
  const { address, calls } = await planConsumer(operator, choice, { owner, words: 2, callbackGas: 100_000 });
  for (const call of calls) await sendCall(operator, call);
  const deadline = await deadlineOf(
    await write(operator, { abi: randomNumberConsumerAbi, address }, "requestRandomWords"),
  );
  const query = { subscription: String(id) };
  const requests = async () =>
    (await sandbox.admin.request("GET /api/v1/randomness/requests", { query })).items;

  await eventually(requests).toMatchObject([{ status: "waiting", deadline, expired: false }]);
  expect((await randomness().get(id)).waiting).toMatchObject([{ shortfall: "0.185", deadline }]);
  await expect(randomness().cancel(id)).rejects.toThrow("has not been answered");

  await operator.increaseTime({ seconds: DAY + 1 });
  await operator.mine({ blocks: 1 });
  await eventually(requests).toMatchObject([{ status: "waiting", deadline, expired: true }]);
  expect((await randomness().get(id)).waiting).toEqual([]);
  expect(await fundingOf(address)).toMatchObject({ needed: "0.186" });
});
