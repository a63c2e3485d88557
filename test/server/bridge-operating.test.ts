import { eq } from "drizzle-orm";
import { formatEther, pad, parseEther, parseGwei, zeroAddress } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findBudgetDelay } from "../../lib/features/bridge/gas-budget.ts";
import { priceCall, refundCall } from "../../lib/features/bridge/gateway-calls.ts";
import { retryMessage, withdrawCoins } from "../../lib/features/bridge/operate.ts";
import { bridgeMessages, bridges } from "../../lib/features/bridge/schema.ts";
import { describeBridge } from "../../lib/features/bridge/settings.ts";
import { spendingOn } from "../../lib/features/sponsorships/budgets.ts";
import { today } from "../../lib/features/sponsorships/sponsorship.ts";
import { readSchedule } from "../../lib/platform/relayer/gas/prices.ts";
import { planGateway } from "../../lib/sdk/bridge/deploy-gateway.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { type Bridging, NO_OPTIONS, startBridging } from "../support/bridging.ts";
import { randomAddress, write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";

let world: Bridging;
beforeAll(async () => {
  world = await startBridging();
});
afterAll(() => world.stop());

const freeCoins = async () => parseEther((await describeBridge(world.platform)).bridge.assets[0].on[1].free);

test("a deposit of an asset that is not mapped is held, and is delivered once it is mapped and retried", async () => {
  const { near, far } = world;
  const to = randomAddress();
  await world.configure({ assets: [{ addresses: [zeroAddress, zeroAddress], minimum: "0.01" }] });
  const { transactionHash } = await write(
    near.wallet,
    near.gateway,
    "deposit",
    to,
    parseEther("2"),
    near.token.address,
    NO_OPTIONS,
  );
  const { id, note } = await world.waitForStatus("held", transactionHash);
  expect(note).toContain("does not carry this asset");

  await world.configure();
  await retryMessage(world.platform, id, { refund: false, withoutCall: false });
  expect(await world.waitForStatus("delivered", transactionHash)).toMatchObject({
    amount: "2",
    asset: { symbol: "USD" },
  });
  expect(await far.balance(to, far.token.address)).toBe(2_000_000n);
});

test("once it has carried a message, its gateways stay", async () => {
  const { near, far, signer } = world;
  const { gateway, calls } = await planGateway(far.wallet, {
    signer,
    admin: far.wallet.account.address,
    protocolToken: far.token.address,
  });
  for (const call of calls) await sendCall(far.wallet, call);
  const sides = [
    { chainId: near.chainId, gateway: near.gateway.address },
    { chainId: far.chainId, gateway },
  ];
  await expect(world.configure({ sides })).rejects.toThrow("its gateways stay");
});

test("the last quarter of the budget is kept for messages that run no contract's code", async () => {
  const { near, far } = world;
  const receiver = await far.receiver();
  const { gas: used } = await spendingOn(
    world.platform.db,
    { chainId: far.chainId, address: far.gateway.address },
    today(),
  );
  await world.configure({ dailyGas: used + 560_000 });
  const toCode = await near.send({ to: receiver.address, amount: 1 });
  expect((await world.waitForStatus("waiting", toCode)).note).toContain("today's gas budget");
  await world.waitForStatus("delivered", await near.send({ to: randomAddress(), amount: 1 }));
  await world.configure();
  await world.waitForStatus("delivered", toCode);
});

test("past half of the budget, a message goes on only if it takes little gas, wherever it is sent", async () => {
  const { near, far } = world;
  const precompile = pad("0x09", { size: 20 });
  const lightContract = randomAddress();
  await far.wallet.setCode({ address: lightContract, bytecode: "0x00" });
  /** The next message brings the day's spending to about 70% of the budget. */
  async function passHalf({ chainId, gateway }: typeof near) {
    const { gas } = await spendingOn(world.platform.db, { chainId, address: gateway.address }, today());
    await world.configure({ dailyGas: Math.round((gas + 520_000) / 0.7) });
  }

  await passHalf(far);
  const burner = await near.send({ to: precompile, amount: 1 });
  expect((await world.waitForStatus("waiting", burner)).note).toContain("today's gas budget");
  await world.waitForStatus("delivered", await near.send({ to: lightContract, amount: 1 }));
  await world.configure();
  await world.waitForStatus("refunded", burner);

  // A refund whose fallback address would burn gas waits too.
  const chain = world.platform.chains.get(near.chainId);
  const [bridge] = await world.platform.db.select().from(bridges);
  const [row] = await world.platform.db
    .select()
    .from(bridgeMessages)
    .where(eq(bridgeMessages.sentIn, burner));
  const { gas } = await spendingOn(world.platform.db, { ...near, address: near.gateway.address }, today());
  async function delayOfRefund(abortAddress) {
    const message = { ...row, refunding: { ...row.refunding, abortAddress } };
    const call = await priceCall(chain, refundCall(message, bridge, await readSchedule(chain)));
    const tight = { ...bridge, dailyGas: gas + call.gasReserved };
    return findBudgetDelay(world.platform, tight, bridge.sides[0], message, call);
  }
  expect(await delayOfRefund(randomAddress())).toBeUndefined();
  expect(await delayOfRefund(precompile)).toContain("today's gas budget");
});

test("a budget in the coin holds deliveries back, stays when it is left out, and shows what was spent", async () => {
  const { near, far } = world;
  const limit = (dailyCost: string | null) =>
    world.configure({
      sides: [
        { chainId: near.chainId, gateway: near.gateway.address },
        { chainId: far.chainId, gateway: far.gateway.address, dailyCost },
      ],
    });
  await limit("0.00001");
  const { sides } = (await world.configure()).bridge;
  expect(sides.map(({ dailyCost }) => dailyCost)).toEqual([null, "0.00001"]);
  const hash = await near.send({ to: randomAddress(), amount: 1 });
  expect((await world.waitForStatus("waiting", hash)).note).toContain("today's budget of 0.00001 ETH");

  await limit(null);
  await world.waitForStatus("delivered", hash);
  const { costToday } = (await describeBridge(world.platform)).bridge.sides[1];
  expect(Number(costToday)).toBeGreaterThan(Number(sides[1].costToday));
});

test("a gas price above the ceiling is named, and waited out", async () => {
  const { near, far } = world;
  const setFee = async (gwei: string) => {
    await far.wallet.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(gwei) });
    await far.wallet.mine({ blocks: 1 });
  };
  await setFee("5000");
  const hash = await near.send({ to: randomAddress(), amount: 1 });
  expect((await world.waitForStatus("waiting", hash)).note).toContain("too much for the ceiling");
  await setFee("1");
  await world.waitForStatus("delivered", hash);
});

test("a withdrawal must leave its own gas, and two at once cannot take the same coins", async () => {
  const { far, platform } = world;
  const to = randomAddress();
  platform.config.operators.push({ address: to });
  const withdraw = (wei: bigint) =>
    withdrawCoins(platform, { chainId: far.chainId, to, amount: formatEther(wei) });
  await expect(withdraw((await freeCoins()) - 1n)).rejects.toThrow("can be withdrawn now");

  const outcomes = await Promise.allSettled([withdraw(parseEther("60")), withdraw(parseEther("60"))]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  await eventually(() => far.balance(to)).toBe(parseEther("60"));
});

test("a new key is handed the coins, and takes the bridge over once the gateway names it", async () => {
  const { near, far, signer } = world;
  const held = await far.balance(signer);
  await world.restart(() => Object.assign(world.platform.config, { bridgeKey: 2 }));
  const [to, fresh] = [randomAddress(), world.platform.vault.addressOf("bridge")];
  await eventually(() => far.balance(fresh)).toBeGreaterThan(held - parseEther("0.01"));

  const hash = await near.send({ to, amount: 1 });
  await world.waitForStatus("waiting", hash);
  await write(far.wallet, far.gateway, "updateTSSAddress", fresh);
  await world.waitForStatus("delivered", hash);
  expect(await far.balance(to)).toBe(parseEther("1"));
  await eventually(() => near.balance(signer)).toBeLessThan(parseEther("0.01"));
});
