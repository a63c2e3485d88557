import { eq } from "drizzle-orm";
import { formatEther, parseEther, parseGwei, parseTransaction } from "viem";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { getSponsorship, setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { openingFees, raisedFees } from "../../lib/platform/relayer/gas/fees.ts";
import { nodeLimits } from "../../lib/platform/relayer/gas/node-limits.ts";
import { relays } from "../../lib/platform/relayer/schema.ts";
import { classifyRefusal, learnLimit } from "../../lib/platform/relayer/send/send-errors.ts";
import { rollupFeeIn } from "../../lib/platform/relayer/settle/record-cost.ts";
import { decodeBatch } from "../../lib/protocol/chain/batcher.ts";
import { feeCap } from "../support/nodes/index.ts";
import { type Relaying, startRelaying } from "../support/relaying.ts";

test.each([
  ["tx fee (1.30 ether) exceeds the configured cap (1.00 ether)", "fee cap"],
  ["Transaction fee cap exceeded", "fee cap"],
  ["intrinsic gas too low", "too little gas"],
  ["insufficient gas for floor data gas cost: gas 30000, minimum needed 52000", "too little gas"],
  ["insufficient funds for gas * price + value: balance 1, tx cost 2, overshot 1", "funds"],
  ["transaction gas limit too high (cap: 16777216, tx: 20000000)", "too large"],
  ["exceeds block gas limit", "too large"],
  ["oversized data: transaction size 140000, limit 131072", "too large"],
  ["max fee per gas less than block base fee", "underpriced"],
  ["transaction gas price below minimum: gas tip cap 1, minimum needed 25000000000", "underpriced"],
  ["replacement transaction underpriced", "taken"],
  ["already known", "taken"],
  ["nonce too low: next nonce 5, tx nonce 4", "taken"],
  ["nonce too high", "out of turn"],
  ["over rate limit", "unheard"],
  ["sender is not allowed", "other"],
])("a node that says %j means: %s", (details, kind) => {
  expect(classifyRefusal({ name: "RpcRequestError", code: -32000, details }, details)).toBe(kind);
});

test("a fee cap is taken from the node's words, and guessed lower where they do not explain the refusal", () => {
  const learned = (words: string, mostFee: string) => {
    const limits = nodeLimits();
    learnLimit(limits, "fee cap", words, parseEther(mostFee));
    return formatEther(limits.get("feeCap"));
  };
  expect(learned("tx fee (1.30 ether) exceeds the configured cap (1.00 ether)", "1.3")).toBe("1");
  expect(learned("tx fee (0.01 ether) exceeds the configured cap (0.01 ether)", "0.008")).toBe("0.006");
  expect(learned("Transaction fee cap exceeded", "2")).toBe("1.5");
});

test.each([
  ["0.006", "0.001"],
  ["0.01", "0"],
  ["30", "1"],
  ["0.00000003", "30"],
])("at a base fee of %s gwei and a tip of %s, raising stops within three times the market", (base, tip) => {
  const market = { baseFee: parseGwei(base), tip: parseGwei(tip) };
  const ceiling = parseGwei("1000");
  const offers = [openingFees(market, ceiling)];
  for (let next = raisedFees(offers[0], market, ceiling); next; next = raisedFees(next, market, ceiling))
    offers.push(next);
  expect(offers.length).toBeGreaterThan(3);
  expect(market.baseFee + offers.at(-1).maxPriorityFeePerGas).toBeLessThanOrEqual(
    3n * (market.baseFee + market.tip),
  );
});

test("a receipt's operator fee is read by the formula of its fork", () => {
  const receipt = { gasUsed: "0xf4240", l1Fee: "0x64", operatorFeeScalar: "0x2", operatorFeeConstant: "0x5" };
  expect(rollupFeeIn(receipt)).toBe(100n + 2n + 5n);
  expect(rollupFeeIn({ ...receipt, daFootprintGasScalar: "0x190" })).toBe(100n + 200_000_000n + 5n);
  expect(rollupFeeIn({ gasUsed: "0x5208" })).toBe(0n);
});

describe("on a chain", () => {
  let world: Relaying;
  beforeAll(async () => {
    world = await startRelaying();
  });
  afterEach(async () => {
    world.proxy.reset();
    await world.clearFaults();
  });
  afterAll(() => world.stop());

  test("a budget in the coin holds under racing requests, shows what was paid, and can be lifted", async () => {
    const token = await world.sponsoredToken({ dailyCost: "0.002" });
    const mints = await token.mints(13);
    const answers = await Promise.all(mints.slice(1).map(async (mint) => (await world.submitAll([mint]))[0]));
    expect(new Set(answers.map(({ error }) => error?.code))).toEqual(
      new Set([undefined, "gas_budget_exhausted"]),
    );
    await world.waitForStatus("confirmed", ...answers.filter(({ id }) => id));
    await world.clearFaults();

    const paid = (await world.transactions()).reduce((total, { cost }) => total + cost, 0n);
    const { dailyCost, costToday } = await getSponsorship(world.platform, token);
    expect(dailyCost).toBe("0.002");
    expect(Number(parseEther(costToday) - paid)).toBeOneOf(Array.from({ length: 13 }, (_, wei) => wei));
    expect(paid).toBeLessThan(parseEther("0.002"));

    const change = (terms: object) =>
      setSponsorship(world.platform, token.address, { enabled: true, ...terms });
    await expect(change({ dailyCost: `0.${"0".repeat(18)}1` })).rejects.toThrow("ETH has 18 decimals");
    await change({ dailyCost: costToday });
    expect((await change({ walletRelays: 5 })).dailyCost).toBe(costToday);
    await expect(world.submit(mints[0])).rejects.toThrow("too little left");
    expect((await change({ dailyCost: null })).dailyCost).toBeNull();
    await world.waitForStatus("confirmed", await world.submit(mints[0]));
  });

  test("a relay whose stored gas limit no longer suffices is measured again before it is sent", async () => {
    const token = await world.sponsoredToken();
    await world.setGas(0n);
    const ticket = await world.submit((await token.mints(1))[0]);
    await world.platform.db.update(relays).set({ gasLimit: 30_000 }).where(eq(relays.id, ticket.id));
    const before = (await world.transactions()).length;
    await world.refillGas();
    await world.waitForStatus("confirmed", ticket);
    expect(await world.transactions()).toHaveLength(before + 1);
  });

  test("a batch over the node's fee cap is cut to its first calls under the same nonce, and later ones fit", async () => {
    const token = await world.sponsoredToken();
    const cap = await world.proxy.add(feeCap({ cap: parseEther("0.004") }));
    const earlier = world.proxy.seen.sent.size;
    await world.waitForStatus("confirmed", ...(await world.submitAll(await token.mints(20))));
    expect([await token.supply(), cap.refused]).toEqual([20, 1]);

    const [whole, cut] = [...world.proxy.seen.sent].slice(earlier).map((raw) => parseTransaction(raw));
    const [asked, kept] = [decodeBatch(whole.data), decodeBatch(cut.data)];
    expect(cut.nonce).toBe(whole.nonce);
    expect(kept.length).toBeLessThan(asked.length);
    expect(kept).toEqual(asked.slice(0, kept.length));
  });
});
