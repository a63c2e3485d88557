import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { keccak256, numberToHex, pad, parseEther } from "viem";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { tokenBalances } from "../../lib/features/tokens/schema.ts";
import { connectChains } from "../../lib/platform/chain/chains.ts";
import { findStall } from "../../lib/platform/chain/find-stall.ts";
import { forwardRpc } from "../../lib/platform/chain/forward-rpc.ts";
import { IDLE_POLL_SECONDS } from "../../lib/platform/indexer/cost.ts";
import { readProgress } from "../../lib/platform/indexer/progress.ts";
import { indexedBlocks } from "../../lib/platform/indexer/schema.ts";
import { type Bridging, startBridging } from "../support/bridging.ts";
import { randomAddress, write } from "../support/chain.ts";
import {
  behaviour,
  finality,
  frozenHead,
  loadBalanced,
  logRangeLimit,
  prunedState,
} from "../support/nodes/index.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";

const LIVE = { lagSeconds: 6, confirmations: 2 };

describe("behind a provider whose nodes lag", () => {
  let world: Relaying;
  beforeAll(async () => {
    world = await startRelaying({ node: { blockSeconds: 0.25, statesKept: 200 }, chain: LIVE, spare: [] });
  });
  afterEach(() => world.clearFaults());
  afterAll(() => world.stop());

  async function storedSupply({ address }) {
    await world.platform.indexer.refresh(31337);
    const rows = await world.platform.db.select().from(tokenBalances).where(eq(tokenBalances.token, address));
    return rows.reduce((sum, { balance }) => sum + balance, 0n);
  }
  async function followedToken(options = {}) {
    const token = await world.sponsoredToken({}, options);
    await eventually(async () => {
      await world.platform.indexer.refresh(31337);
      return readProgress(world.platform.db, { chainId: 31337, address: token.address });
    }).toMatchObject({ isReading: false });
    return token;
  }
  const isLogs = ({ method }) => method === "eth_getLogs";

  test.each([1000, 5])(
    "no log is missed or counted twice, and no mark is taken back (ranges of %i)",
    async (blocks) => {
      const token = await followedToken();
      const marks = () => world.platform.db.select({ hash: indexedBlocks.hash }).from(indexedBlocks);
      const seen = [];
      await world.proxy.add(logRangeLimit({ blocks }));
      await world.spareProxy?.add(logRangeLimit({ blocks }));
      await world.proxy.add(loadBalanced({ share: 0.5, seconds: 4 }));
      for (let count = 0; count < 15; count++) {
        await token.holder("1");
        await storedSupply(token);
        seen.push(...(await marks()));
      }
      await eventually(() => storedSupply(token)).toBe(parseEther("15"));
      await sleep(LIVE.lagSeconds * 1000);
      expect(await storedSupply(token)).toBe(parseEther("15"));
      expect(await marks()).toEqual(expect.arrayContaining(seen));
      world.spareProxy?.reset();
    },
  );

  test("a read never shows older state than an earlier one did", async () => {
    const token = await world.newToken();
    const chains = connectChains([{ ...world.platform.chains.get(), rpcUrls: [world.proxy.url] }]);
    const supply = () =>
      chains.serving(() => chains.get().client.readContract({ ...token, functionName: "totalSupply" }));
    await write(world.owner, token, "mint", randomAddress(), 7n);
    expect(await supply()).toBe(7n);
    const lag = await world.proxy.add(loadBalanced({ share: 0.4, seconds: 4 }));
    for (let count = 0; count < 10; count++) expect(await supply()).toBe(7n);
    expect(lag.lagged).toBeGreaterThan(3);
  });

  test("a relay that someone else landed is not failed while empty answers hide the log", async () => {
    const { owner, proxy } = world;
    const token = await followedToken({ initialSupply: 10n });
    const holder = signerFor(token.address, owner);
    const transfer = await holder.signTransfer({ to: randomAddress(), amount: 1 });
    await world.setGas(0n);
    const ticket = await world.submit(transfer);
    const hiding = await proxy.add(
      behaviour({}, (call, next) => (isLogs(call) ? { result: [] } : next(call))),
    );
    const { transactionHash } = await holder.submit(transfer);
    await world.refillGas();

    const statuses = new Set();
    for (const until = Date.now() + 3_000; Date.now() < until; await sleep(100))
      statuses.add((await world.read(ticket)).status);
    hiding.on = false;
    expect(statuses).not.toContain("failed");
    await eventually(() => world.read(ticket)).toMatchObject({ status: "confirmed", transactionHash });
  });

  test("a log from a fork that lost is not stored", async () => {
    const token = await followedToken();
    const { logs } = await write(world.owner, token, "mint", randomAddress(), 1n);
    await eventually(() => storedSupply(token)).toBe(1n);
    let invented = 0;
    const forked = await world.proxy.add(
      behaviour({}, (call, next) => {
        if (!isLogs(call)) return next(call);
        const blockNumber = call.params[0].toBlock;
        const hash = keccak256(numberToHex(++invented));
        const place = { blockNumber, blockHash: hash, transactionHash: hash, logIndex: "0x0" };
        return { result: [{ ...place, address: token.address, topics: logs[0].topics, data: pad("0x05") }] };
      }),
    );
    await eventually(async () => (await storedSupply(token)) === 1n && invented >= 2).toBe(true);
    forked.on = false;
    await write(world.owner, token, "mint", randomAddress(), 1n);
    await eventually(() => storedSupply(token)).toBe(2n);
  });

  test("a node that stops following the chain is left for the spare, and relays land through that", async () => {
    const token = await followedToken();
    const [mint] = await token.mints(1);
    await world.proxy.add(frozenHead());
    await world.waitForStatus("confirmed", await world.submit(mint));
    await eventually(() => storedSupply(token)).toBe(parseEther("1"));
    expect(world.platform.chains.get().pool.hasStaleNode()).toBe(true);

    // The first node has recovered unnoticed by the time that the spare fails.
    world.proxy.reset();
    Object.assign(world.spareProxy?.faults ?? {}, { down: true });
    onTestFinished(() => void Object.assign(world.spareProxy?.faults ?? {}, { down: false }));
    await world.waitForStatus("confirmed", await world.submit((await token.mints(1))[0]));
  });

  test("a transaction whose receipt a page has fetched is read without waiting for the next poll", async () => {
    const token = await followedToken();
    const { transactionHash } = await write(world.owner, token, "mint", randomAddress(), 1n);
    const call = { id: 1, method: "eth_getTransactionReceipt", params: [transactionHash] };
    await forwardRpc(world.platform, 31337, call);
    const holders = () => world.platform.db.$count(tokenBalances, eq(tokenBalances.token, token.address));
    await expect.poll(holders, { timeout: (IDLE_POLL_SECONDS - 5) * 1000 }).toBe(1);
  });

  test("a newest block from long ago is reported", async () => {
    const chain = world.platform.chains.get();
    const head = await chain.head.fresh();
    expect(findStall(chain, head)).toBeUndefined();
    expect(findStall(chain, { ...head, time: head.time - 3_600 })).toMatch(
      `newest block is still ${head.number}`,
    );
  });
});

describe("a bridge that waits for finality", () => {
  let world: Bridging;
  const tags = finality({ finalized: 8 });
  beforeAll(async () => {
    world = await startBridging({
      behaviours: [tags],
      chain: { bridgeConfirmations: "finalized" },
      second: { behaviours: [prunedState({ blocks: 2 })], chain: { confirmations: 4 } },
    });
  });
  afterAll(() => world.stop());

  test("pays only for a finalized deposit, from a chain whose confirmed state is pruned", async () => {
    const { near, far } = world;
    await far.wallet.mine({ blocks: 5 });
    const receiver = randomAddress();
    const hash = await near.send({ to: receiver, amount: "1" });
    await eventually(() => world.read(hash)).toMatchObject({
      status: "confirmed",
      note: expect.stringMatching(/once block \d+ of First is finalized/),
    });
    expect(await far.balance(receiver)).toBe(0n);

    // The finalized block, as the node now has it, holds no such deposit.
    const emptied = await world.proxy.add(
      behaviour({ asked: 0 }, (call, next) => {
        const isOneBlock =
          call.method === "eth_getLogs" && call.params[0].fromBlock === call.params[0].toBlock;
        if (!isOneBlock) return next(call);
        emptied.asked++;
        return { result: [] };
      }),
    );
    await near.wallet.mine({ blocks: 8 });
    await eventually(async () => emptied.asked).toBeGreaterThan(2);
    expect(await far.balance(receiver)).toBe(0n);

    emptied.on = false;
    await eventually(() => far.balance(receiver)).toBe(parseEther("1"));
    await far.wallet.mine({ blocks: 4 });
    await world.waitForStatus("delivered", hash);
  });
});
