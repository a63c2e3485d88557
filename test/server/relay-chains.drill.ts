import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { getAddress, maxUint48, parseEther, parseGwei, parseTransaction, toHex } from "viem";
import { describe, expect, onTestFinished, test } from "vitest";
import { createAirdrop } from "../../lib/features/airdrops/create-airdrop.ts";
import { getAirdrop } from "../../lib/features/airdrops/read-airdrops.ts";
import { describeRelayer } from "../../lib/features/relays/describe-relayer.ts";
import { draftRelay } from "../../lib/features/relays/draft-relay.ts";
import { estimatePrices } from "../../lib/features/relays/estimate-prices.ts";
import { sponsorships } from "../../lib/features/sponsorships/schema.ts";
import { getSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { forgetPrices } from "../../lib/platform/relayer/gas/prices.ts";
import { relays, relayTransactions } from "../../lib/platform/relayer/schema.ts";
import { simulatePending } from "../../lib/platform/relayer/simulate.ts";
import { sign, toUnsigned } from "../../lib/platform/relayer/transactions.ts";
import { airdropRequest } from "../../lib/protocol/api/airdrops.ts";
import { relayRequest } from "../../lib/protocol/api/relays.ts";
import { decodeBatch, encodeBatch, gasForBatch } from "../../lib/protocol/chain/batcher.ts";
import { randomAddress, write } from "../support/chain.ts";
import { isSend } from "../support/nodes/behaviour.ts";
import {
  arbitrumL1Gas,
  behaviour,
  errorReply,
  feeCap,
  gasCap,
  minimumTip,
  noMempool,
  opStackL1Fee,
  suggestedTip,
} from "../support/nodes/index.ts";
import { sentBy } from "../support/nodes/sending.ts";
import { eventually, type PlatformOptions } from "../support/platform.ts";
import { signerFor, startRelaying } from "../support/relaying.ts";

const callsIn = (call) => (sentBy(call).data?.length > 2 ? decodeBatch(sentBy(call).data) : []);

async function start(options?: PlatformOptions) {
  const world = await startRelaying(options);
  onTestFinished(() => world.stop());
  const token = await world.sponsoredToken();
  const mint = async () => world.submit((await token.mints(1))[0]);
  const swallowSends = () => {
    world.proxy.faults.intercept = (method) => (method === "eth_sendRawTransaction" ? "swallow" : undefined);
  };
  return Object.assign(world, {
    token,
    mint,
    swallowSends,
    pause: () => eventually(async () => world.platform.relayer.pauseOf(31337) ?? ""),
    settled: () => eventually(world.unsettled).toEqual([]),
    offers: () => [...world.proxy.seen.sent].map((raw) => parseTransaction(raw)),
    rowOf: async ({ id }) => (await world.platform.db.select().from(relays).where(eq(relays.id, id)))[0],
    async setBaseFee(gwei: string) {
      await world.owner.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(gwei) });
      await world.owner.mine({ blocks: 1 });
    },
    async airdrop(size: number) {
      const recipients = Array.from({ length: size }, (_, row) => ({
        address: getAddress(toHex(0x10000 + row, { size: 20 })),
      }));
      const request = { name: "Test", contract: token.address, recipients, quantity: "1" };
      const { id } = await createAirdrop(world.platform, await airdropRequest.parseAsync(request));
      return () => getAirdrop(world.platform, id);
    },
    /** Leaves an open transaction that no node has seen, as a server with other prices would have stored it. */
    async storeAltered(count: number, alter: (calls, unsigned) => object) {
      swallowSends();
      const tickets = await world.submitAll(await token.mints(count));
      await world.waitForStatus("submitted", ...tickets);
      await world.restart(async () => {
        const { db, vault, chains } = world.platform;
        const [row] = await world.unsettled();
        const unsigned = toUnsigned(row);
        const altered = { ...unsigned, ...alter(decodeBatch(unsigned.data), unsigned) };
        const signed = await sign({ vault, chain: chains.get() }, row.sender, altered);
        await db
          .update(relayTransactions)
          .set({ ...signed, signedIn: null })
          .where(eq(relayTransactions.id, row.id));
        for (const [index, { gas }] of decodeBatch(altered.data).entries())
          await db.update(relays).set({ gasLimit: gas }).where(eq(relays.id, tickets[index].id));
        world.proxy.faults.intercept = undefined;
      });
      return tickets;
    },
  });
}

describe.each(["prague", "osaka", "amsterdam"] as const)("under %s", (hardfork) => {
  test("mints and transfers land at the first try, and the estimates are near what they cost", async () => {
    const world = await start({ node: { hardfork }, behaviours: [gasCap()] });
    const { alone, batched } = await estimatePrices(world.platform.chains.get());
    await write(world.owner, world.token, "mint", randomAddress(), 1n);
    await world.waitForStatus("confirmed", await world.mint());
    await world.settled();
    const holder = await world.token.holder();
    const transfer = await holder.signTransfer({ to: randomAddress(), amount: 1 });
    const tickets = await world.submitAll([transfer, ...(await world.token.mints(100))]);
    await world.waitForStatus("confirmed", ...tickets);
    await world.settled();

    const [lone, ...batches] = await world.transactions();
    const each = batches.reduce((gas, { gasUsed }) => gas + gasUsed, 0) / 101;
    expect(await world.platform.db.$count(relays, eq(relays.retries, 0))).toBe(102);
    for (const ratio of [alone.gas / lone.gasUsed, batched.gas / each])
      expect(Math.abs(ratio - 1)).toBeLessThan(0.4);
  });
});

describe("what was stored at other prices", () => {
  test("a batch that Prague's prices sized lands after Glamsterdam, each mint once", async () => {
    const world = await start({ node: { hardfork: "amsterdam" } });
    const tickets = await world.storeAltered(5, (calls) => {
      const old = calls.map((call) => ({ ...call, gas: 90_000 }));
      return { data: encodeBatch(old), gas: gasForBatch(old) };
    });
    await world.waitForStatus("confirmed", ...tickets);
    await world.settled();
    expect(await world.token.supply()).toBe(5);
    expect(await world.rowOf(tickets[0])).toMatchObject({ retries: 1 });
    const paid = (await world.transactions()).reduce((gas, { gasUsed }) => gas + gasUsed, 0);
    expect((await getSponsorship(world.platform, world.token)).gasToday).toBeGreaterThanOrEqual(paid);
  });

  test("a call that needs more gas than it reserved gets it only if the day's budget has room", async () => {
    const world = await start();
    await world.setGas(0n);
    const tickets = await world.submitAll(await world.token.mints(2));
    await world.restart(async () => {
      await world.platform.db.update(relays).set({ gasLimit: 20_000, gasReserved: 50_000 });
      await world.platform.db.update(sponsorships).set({ dailyGas: 250_000 });
      await world.refillGas();
    });
    await eventually(() => world.statuses(tickets)).toEqual(["confirmed", "failed"]);
    await world.settled();
    expect((await getSponsorship(world.platform, world.token)).gasToday).toBeLessThanOrEqual(250_000);
  });

  test("a batch that runs out of gas as a whole is sent again with more", async () => {
    const world = await start();
    const tickets = await world.storeAltered(3, () => ({ gas: 120_000n }));
    await world.waitForStatus("confirmed", ...tickets);
    expect([await world.token.supply(), (await world.transactions()).length]).toEqual([3, 2]);
  });

  test("a batch that is always starved is paid for three times, and then fails", async () => {
    const starving = arbitrumL1Gas({ gasPerByte: 0 });
    const ahead = behaviour({}, async (call, next) => {
      starving.gas = isSend(call) ? Number(sentBy(call).gas) - 60_000 : 0;
      return next(call);
    });
    const world = await start({ behaviours: [ahead, starving] });
    const ticket = await world.mint();
    await world.waitForStatus("failed", ticket);
    expect(await world.transactions()).toHaveLength(3);
    expect((await world.read(ticket)).reason).toContain("ran out of gas");
  });
});

describe("under a node's fee cap", () => {
  test("an airdrop of 300 lands at 100 gwei", async () => {
    const cap = feeCap();
    const world = await start({ behaviours: [cap], node: { blockSeconds: 0.5, baseFee: parseGwei("100") } });
    await eventually(await world.airdrop(300)).toMatchObject({ status: "finished", confirmed: 300 });
    expect([await world.token.supply(), cap.refused]).toEqual([300, 1]);
  });

  test("a replacement drops calls to stay under it, and all land once if the longer version is mined", async () => {
    const world = await start();
    const cap = await world.proxy.add(feeCap());
    let isDeaf = true;
    const deaf = behaviour({}, (call, next) => {
      const isTaken = isSend(call) && sentBy(call).gas * sentBy(call).maxFee <= cap.cap;
      return isDeaf && isTaken ? { result: "0x" } : next(call);
    });
    await world.proxy.add(deaf);
    await world.setBaseFee("100");
    const tickets = await world.submitAll(await world.token.mints(30));
    await world.waitForStatus("submitted", ...tickets);
    const [long] = await world.unsettled();
    await world.setBaseFee("400");
    const carried = async () => decodeBatch(parseTransaction((await world.unsettled())[0].raw).data).length;
    await eventually(carried).toBeLessThan(30);

    await world.setBaseFee("1");
    await world.owner.sendRawTransaction({ serializedTransaction: long.raw });
    isDeaf = false;
    await world.waitForStatus("confirmed", ...tickets);
    await world.settled();
    expect(await world.token.supply()).toBe(30);
  });

  test("a single call that cannot fit pauses in the node's words, and goes when gas is cheaper", async () => {
    const world = await start({ behaviours: [feeCap({ cap: parseEther("0.01") })] });
    await world.setBaseFee("100");
    const ticket = await world.mint();
    await world.pause().toContain("exceeds the configured cap (0.01 ether)");
    await world.setBaseFee("1");
    await world.waitForStatus("confirmed", ticket);
    await world.pause().toBe("");
  });
});

test("a relay that waits for a stuck transaction holds up no other", async () => {
  const world = await start();
  const [holder, [stuckMint, laterMint]] = [await world.token.holder("1"), await world.token.mints(2)];
  const transfer = await holder.signTransfer({ to: randomAddress(), amount: 1 });
  const marker = stuckMint.message.to.slice(2).toLowerCase();
  world.proxy.faults.intercept = (method, [raw]) =>
    method === "eth_sendRawTransaction" && String(raw).includes(marker) ? "swallow" : undefined;
  await world.waitForStatus("submitted", await world.submit(stuckMint));
  await world.setGas(0n);
  const [doomed, later] = await world.submitAll([transfer, laterMint]);
  await world.owner.setBalance({ address: holder.address, value: parseEther("1") });
  await write(holder.wallet, world.token, "transfer", randomAddress(), parseEther("1"));
  await world.refillGas();
  await world.waitForStatus("confirmed", later);
  expect(await world.statuses([doomed])).toEqual(["queued"]);
  await world.clearFaults();
  await world.waitForStatus("failed", doomed);
});

test("a batch whose wallet cannot pay higher fees for all of it keeps the calls that it can", async () => {
  const world = await start();
  await world.setGas(parseEther("0.05"));
  world.swallowSends();
  const tickets = await world.submitAll(await world.token.mints(30));
  await world.waitForStatus("submitted", ...tickets);
  await world.setBaseFee("30");
  const carried = async () => decodeBatch(parseTransaction((await world.unsettled())[0].raw).data).length;
  await eventually(carried).toBeLessThan(30);
  await world.clearFaults();
  await world.waitForStatus("confirmed", ...tickets);
  expect(await world.token.supply()).toBe(30);
});

describe("on Arbitrum", () => {
  test.each([6_992, 348_000])("a lone mint lands with %i gas for L1", async (gas) => {
    const world = await start({ behaviours: [noMempool(), arbitrumL1Gas({ gas, gasPerByte: 0 })] });
    await world.waitForStatus("confirmed", await world.mint());
    await world.settled();
    expect(world.offers()).toHaveLength(1);
  });

  test("a spike after signing has the transaction rebuilt, and the budget counts it", async () => {
    const l1 = arbitrumL1Gas();
    const world = await start({ behaviours: [l1] });
    world.swallowSends();
    const ticket = await world.mint();
    await world.waitForStatus("submitted", ticket);
    l1.gas = 2_000_000;
    world.proxy.faults.intercept = undefined;
    await world.waitForStatus("confirmed", ticket);
    await world.settled();
    expect(await world.transactions()).toHaveLength(1);
    expect((await getSponsorship(world.platform, world.token)).gasToday).toBeGreaterThan(2_000_000);
  });

  test("a gap is filled", async () => {
    const world = await start({ behaviours: [arbitrumL1Gas({ gas: 348_000 })] });
    const [mint] = await world.token.mints(1);
    for (const address of world.senders) await world.owner.setNonce({ address, nonce: 1 });
    world.swallowSends();
    const ticket = await world.submit(mint);
    await world.waitForStatus("submitted", ticket);
    for (const address of world.senders) await world.owner.setNonce({ address, nonce: 0 });
    world.proxy.faults.intercept = undefined;
    await world.waitForStatus("confirmed", ticket);
    expect((await world.transactions()).map(({ nonce }) => nonce)).toEqual([1, 0]);
  });
});

describe("on the OP Stack", () => {
  const options = () => ({
    behaviours: [suggestedTip({ tip: parseGwei("0.001") }), opStackL1Fee({ operatorFee: parseGwei("20") })],
  });

  test("the spending shown is what left the wallets, and both budgets count the L1 fee", async () => {
    const world = await start(options());
    await world.setBaseFee("0.006");
    await world.waitForStatus("confirmed", await world.mint());
    await world.settled();
    const { senders, days } = await describeRelayer(world.platform);
    const spent = senders.reduce(
      (total, { balance }) => total + parseEther("1000") - parseEther(balance),
      0n,
    );
    const { costToday, gasToday } = await getSponsorship(world.platform, world.token);
    expect([days.at(-1).cost, costToday].map((cost) => parseEther(cost))).toEqual([spent, spent]);
    expect(gasToday).toBeGreaterThan(days.at(-1).gas * 1.1);
  });

  test("a wallet that can pay the gas but not the L1 fee pauses the queue and signs nothing", async () => {
    const world = await start({ behaviours: [opStackL1Fee({ feePerByte: parseEther("0.001") })] });
    await world.setGas(parseEther("0.05"));
    const ticket = await world.mint();
    await world.pause().toContain("out of gas funds");
    expect(world.offers()).toEqual([]);
    await world.refillGas();
    await world.waitForStatus("confirmed", ticket);
  });
});

describe("fees", () => {
  test("stay put while the chain makes no blocks, and within three times the market while it does", async () => {
    const world = await start({ chain: { relaying: { stuckSeconds: 0.3 } } });
    world.swallowSends();
    const ticket = await world.mint();
    await world.pause().toContain("has made no block");
    expect(world.offers()).toHaveLength(1);

    await eventually(async () => {
      await world.setBaseFee("1");
      return world.platform.relayer.pauseOf(31337) ?? "";
    }).toContain("blocks leave it out");
    const tips = world.offers().map(({ maxPriorityFeePerGas }) => maxPriorityFeePerGas);
    expect(tips.length).toBeGreaterThan(3);
    expect(tips.at(-1)).toBeLessThanOrEqual(parseGwei("3.25"));
    await world.clearFaults();
    await world.waitForStatus("confirmed", ticket);
  });

  test("meet a minimum tip that the node names but does not suggest", async () => {
    const least = minimumTip({ suggests: parseGwei("1") });
    const world = await start({ behaviours: [least] });
    for (let mints = 0; mints < 2; mints++) await world.waitForStatus("confirmed", await world.mint());
    expect(least.refused).toBe(1);
  });
});

describe("a refusal in unknown words", () => {
  test("is shown without the node's URL, and the batch is split until the node takes it", async () => {
    const picky = behaviour({ most: -1 }, (call, next) =>
      isSend(call) && callsIn(call).length > picky.most
        ? errorReply(`policy violation at ${world.proxy.url}`)
        : next(call),
    );
    const world = await start({ behaviours: [picky] });
    const tickets = await world.submitAll(await world.token.mints(8));
    await world.pause().toContain("policy violation");
    expect(world.platform.relayer.pauseOf(31337)).not.toContain(world.proxy.url);
    picky.most = 4;
    await world.waitForStatus("confirmed", ...tickets);
    expect(await world.token.supply()).toBe(8);
  });

  test("of one call fails that relay in the node's words, and frees the nonce for the others", async () => {
    const banned = randomAddress();
    const screening = behaviour({}, (call, next) =>
      isSend(call) && call.params[0].includes(banned.slice(2).toLowerCase())
        ? errorReply("address is on a sanctions list")
        : next(call),
    );
    const world = await start({ behaviours: [screening], chain: { relaying: { stuckSeconds: 0.3 } } });
    const [refused, ...others] = await world.submitAll([
      ...(await world.token.mints(1, { to: banned })),
      ...(await world.token.mints(3)),
    ]);
    await world.waitForStatus("failed", refused);
    expect((await world.read(refused)).reason).toContain("sanctions list");
    await world.waitForStatus("confirmed", ...others);
    await world.settled();
    await world.pause().toBe("");
    expect(await world.token.supply()).toBe(3);
  });

  test("of a request that a batch needs is shown too", async () => {
    const world = await start();
    await world.setGas(0n);
    const ticket = await world.mint();
    forgetPrices(world.platform.chains.get());
    world.proxy.faults.intercept = (method) => (method === "eth_estimateGas" ? "refuse" : undefined);
    await world.refillGas();
    await world.pause().toContain("The node is busy");
    await world.clearFaults();
    await world.waitForStatus("confirmed", ticket);
  });
});

test("a lagging node's pending block neither hides a landed transfer nor a holder's new funds", async () => {
  const world = await start();
  const { owner, token, platform } = world;
  const passes = async (signed) => {
    const unit = { chainId: 31337, address: token.address, symbol: "TEST", decimals: 18 };
    const { data } = draftRelay(relayRequest.parse(signed), unit);
    return (await simulatePending(platform.chains.get(), [{ to: token.address, data, gas: 500_000 }]))[0].ok;
  };
  const early = await token.holder();
  const [landed, inPool] = [1, 2].map((amount) => early.signTransfer({ to: randomAddress(), amount }));
  const behind = toHex(await owner.getBlockNumber());
  await signerFor(token.address, owner).submit(await landed);
  const funded = await (await token.holder()).signTransfer({ to: randomAddress(), amount: 1 });

  const lag = await world.proxy.add(
    behaviour({}, ({ method, params }, next) =>
      next({ method, params: params.map((param) => (param === "pending" ? behind : param)) }),
    ),
  );
  expect([await passes(await landed), await passes(funded), await passes(await inPool)]).toEqual([
    false,
    true,
    true,
  ]);

  lag.on = false;
  await owner.setAutomine(false);
  const unit = { chainId: 31337, address: token.address, symbol: "TEST", decimals: 18 };
  const { data } = draftRelay(relayRequest.parse(await inPool), unit);
  await owner.sendTransaction({ to: token.address, data, chain: null });
  expect([await passes(await inPool), await passes(funded)]).toEqual([false, true]);
});

describe("requests", () => {
  const live = { node: { blockSeconds: 2 }, chain: { lagSeconds: 120, relaying: { stuckSeconds: 45 } } };

  test.each([
    ["Ethereum", () => []],
    ["the OP Stack", () => [opStackL1Fee()]],
  ])("on %s, admitting and sending a mint takes at most 8 besides the head", async (_, behaviours) => {
    const world = await start({ ...live, behaviours: behaviours() });
    await world.waitForStatus("confirmed", await world.mint());
    await world.settled();
    const [mint] = await world.token.mints(1);
    let counts: Record<string, number>;
    world.proxy.faults.intercept = (method) => {
      if (method === "eth_sendRawTransaction") counts ??= world.proxy.requests.byMethod();
      return undefined;
    };
    world.proxy.requests.reset();
    await world.waitForStatus("confirmed", await world.submit(mint));
    // The head is shared with the indexer, and asked for by the clock.
    const { eth_getLogs: _indexers, eth_getBlockByNumber: _heads, ...ours } = counts;
    expect(Object.values(ours).reduce((total, count) => total + count)).toBeLessThanOrEqual(8);
  });

  test("a paused queue and an obstructed airdrop ask less and less often, and a retired key once", async () => {
    const world = await start({ ...live, config: { bridgeKey: 2 } });
    const signer = world.platform.vault.addressOf("vouchers");
    await world.setGas(0n);
    await world.mint();
    await world.pause().toContain("out of gas funds");
    let airdrop: Awaited<ReturnType<typeof world.airdrop>>;
    await world.restart(async () => {
      airdrop = await world.airdrop(3);
      await write(world.owner, world.token, "setSigner", signer, 0n, maxUint48);
    });
    await eventually(async () => (await airdrop()).reason ?? "").toMatch(/budget|sign/);
    await sleep(24_000);
    world.proxy.requests.reset();
    await sleep(12_000);
    const { eth_getBalance = 0, eth_call = 0, eth_getTransactionCount = 0 } = world.proxy.requests.byMethod();
    // By now each tries at most three times in twelve seconds: three balances for the queue, five calls for the airdrop.
    expect(eth_getBalance).toBeLessThanOrEqual(3 * 3);
    expect(eth_call).toBeLessThanOrEqual(3 * 5);
    expect(eth_getTransactionCount).toBeLessThanOrEqual(1);
  });
});
