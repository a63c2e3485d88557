import { eq, lte } from "drizzle-orm";
import { concat, encodeFunctionData, numberToHex, parseEther } from "viem";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { getAuthorizationStatus } from "../../lib/features/relays/authorization-status.ts";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { tokenBalances } from "../../lib/features/tokens/schema.ts";
import { connectChains } from "../../lib/platform/chain/chains.ts";
import { checkHealth } from "../../lib/platform/health.ts";
import { follow, readAgain, setFirstBlock, stopFollowing } from "../../lib/platform/indexer/following.ts";
import { readLogs } from "../../lib/platform/indexer/log-pager.ts";
import { readProgress } from "../../lib/platform/indexer/progress.ts";
import { indexedContracts, indexedGaps } from "../../lib/platform/indexer/schema.ts";
import { relaySpends } from "../../lib/platform/relayer/schema.ts";
import { relayRequest } from "../../lib/protocol/api/relays.ts";
import { deployFixture, randomAddress, write } from "../support/chain.ts";
import { startNodeProxy } from "../support/node-proxy.ts";
import {
  logAddressLimit,
  logRangeLimit,
  logResultLimit,
  prunedHistory,
  quotaSpent,
  rangeLimitStyles,
  rateLimit,
} from "../support/nodes/index.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

const on = ({ address }) => ({ chainId: 31337, address });
const progressOf = (contract) => readProgress(world.platform.db, on(contract));
const change = (how, contract, ...rest) =>
  world.platform.db.transaction((tx) => how(tx, on(contract), ...rest));
const problems = () => world.platform.problems.list();
const head = async () => Number(await world.owner.getBlockNumber());
/** A connection that has learnt nothing about the node yet. */
const newConnection = () => connectChains([world.platform.chains.get()]).get();

async function storedSupply({ address }) {
  const rows = await world.platform.db.select().from(tokenBalances).where(eq(tokenBalances.token, address));
  return rows.reduce((sum, { balance }) => sum + balance, 0n);
}

function mintMany(token, count: number) {
  const mint = () => encodeFunctionData({ ...token, functionName: "mint", args: [randomAddress(), 1n] });
  return write(world.owner, token, "multicall", Array.from({ length: count }, mint));
}

test.each(rangeLimitStyles)("a limit on ranges is found and kept to, in the words of %s", async (style) => {
  const token = await world.newToken();
  const from = await head();
  for (let round = 0; round < 2; round++) {
    await world.owner.mine({ blocks: 20 });
    await write(world.owner, token, "mint", randomAddress(), 1n);
  }
  const limit = await world.proxy.add(logRangeLimit({ blocks: 10, style }));
  const chain = newConnection();
  const read = async () => readLogs(chain, { address: [token.address] }, from + 1, await head());
  expect(await read()).toHaveLength(2);
  expect(limit.refused).toBeGreaterThan(0);
  await read();
  expect(chain.logLimits.blocks()).toBe(10);
});

test("more contracts than one filter may name are all followed", async () => {
  const { db } = world.platform;
  const limit = await world.proxy.add(logAddressLimit({ addresses: 300 }));
  const others = Array.from({ length: 1001 }, (_, index) => numberToHex(0x10000 + index, { size: 20 }));
  await db.insert(indexedContracts).values(others.map((address) => ({ chainId: 31337, address })));
  const token = await world.sponsoredToken();
  await token.holder("2");
  await eventually(() => storedSupply(token)).toBe(parseEther("2"));

  await eventually(() => db.$count(indexedGaps)).toBe(0);

  // So far the logs may have come from gaps. A new block makes the head loop find the limit.
  await world.owner.mine({ blocks: 1 });
  const behind = lte(indexedContracts.nextBlock, await head());
  await eventually(() => db.$count(indexedContracts, behind)).toBe(0);
  const refused = limit.refused;
  await token.holder("3");
  await eventually(() => storedSupply(token)).toBe(parseEther("5"));
  expect([refused > 0, limit.refused]).toEqual([true, refused]);
  await db.execute("update indexed_contracts set stopped = true where address like '0x00000000%'");
});

test("a contract whose block is too large for any reply is set aside, says so, and holds nothing up", async () => {
  const { owner, platform } = world;
  const noisy = { address: randomAddress() };
  // Counts down from 34,000, and logs nothing at each step.
  await owner.setCode({ ...noisy, bytecode: concat(["0x6184d0", "0x5b5f5fa0", "0x6001900380600357"]) });
  await change(follow, noisy, null);
  const token = await world.sponsoredToken();
  await platform.indexer.refresh(31337);
  const blockNumber = (await head()) + 1;
  await owner.sendTransaction({ to: noisy.address, gas: 16_000_000n, chain: null });
  await eventually(head).toBe(blockNumber);

  await world.waitForStatus("confirmed", ...(await world.submitAll(await token.mints(2))));
  await eventually(() => storedSupply(token)).toBe(parseEther("2"));
  await eventually(problems).toEqual([
    {
      chainId: 31337,
      contract: noisy.address,
      message: expect.stringMatching(`${blockNumber}.* cannot be read`),
    },
  ]);
  expect(await checkHealth(platform)).toEqual({ status: "ok", problems: 1 });
  expect(await (await platform.metrics.serve()).text()).toContain('countersign_problems{chain="31337"} 1');

  await change(stopFollowing, noisy);
  expect(await problems()).toEqual([]);
});

test("the relays of a token that is set aside still confirm, and it catches up once the node allows", async () => {
  const token = await world.sponsoredToken();
  const limit = await world.proxy.add(logResultLimit({ logs: 20 }));
  await mintMany(token, 21);
  await eventually(() => progressOf(token)).toMatchObject({
    problem: expect.stringContaining("more than 20 results"),
  });
  await world.waitForStatus("confirmed", ...(await world.submitAll(await token.mints(15))));

  limit.on = false;
  await change(setFirstBlock, token, 0);
  await eventually(() => storedSupply(token)).toBe(parseEther("15") + 21n);
  await eventually(() => progressOf(token)).toMatchObject({ problem: null, isReading: false });
});

test("history that the node has dropped holds up no relay, and a later first block ends the wait for it", async () => {
  await world.platform.indexer.refresh(31337);
  // The indexer's own last block is among those dropped.
  const before = (await head()) + 1;
  await world.proxy.add(prunedHistory({ before }));
  const token = await world.sponsoredToken({}, { initialSupply: 3n });
  await change(setFirstBlock, token, 0);
  await world.waitForStatus("confirmed", await world.submit((await token.mints(1))[0]));
  await eventually(() => progressOf(token)).toMatchObject({
    isReading: true,
    blocksLeft: before,
    problem: `The logs of blocks 0 to ${before - 1} cannot be read: pruned history unavailable`,
  });
  await eventually(() => storedSupply(token)).toBe(parseEther("4"));

  await change(setFirstBlock, token, before);
  expect(await progressOf(token)).toMatchObject({ isReading: false, problem: null, firstBlock: before });
});

test("each log counts once through stopping, following again and moving the first block", async () => {
  const token = await world.sponsoredToken();
  const settle = (tokens: string) =>
    eventually(async () => [await storedSupply(token), (await progressOf(token))?.isReading]).toEqual([
      parseEther(tokens),
      false,
    ]);
  await token.holder("1");
  await settle("1");
  await change(stopFollowing, token);
  await token.holder("2");
  await world.platform.indexer.refresh(31337);
  expect(await storedSupply(token)).toBe(parseEther("1"));

  await change(follow, token, null);
  await settle("3");
  await change(setFirstBlock, token, await head());
  await change(setFirstBlock, token, 0);
  await token.holder("4");
  await settle("7");

  await world.platform.db.transaction(async (tx) => {
    await readAgain(tx, on(token), 0);
    for (const table of ["token_transfers", "token_balances"])
      await tx.execute(`delete from ${table} where token = '${token.address.toLowerCase()}'`);
  });
  await settle("7");
});

test.each([
  ["our own token are stored", true],
  ["another token are not stored, and are looked up when someone asks", false],
])("strangers' EIP-3009 nonces of %s", async (_, isOurs) => {
  const token = await (isOurs ? world.newToken() : deployFixture(world.owner, "TestForeign3009"));
  await write(world.owner, token, "mint", world.owner.account.address, 10n ** 18n);
  await setSponsorship(world.platform, token.address, { enabled: true });
  const holder = signerFor(token.address, world.owner);
  const transfer = await holder.signTransferWithAuthorization({ to: randomAddress(), amount: 1 });
  const { transactionHash } = await holder.submit(transfer);
  await world.owner.mine({ blocks: 3 });
  const stored = () => world.platform.db.$count(relaySpends, eq(relaySpends.contract, token.address));

  expect(await getAuthorizationStatus(world.platform, relayRequest.parse(transfer))).toEqual({
    state: "landed",
    transactionHash,
  });
  expect(await stored()).toBe(isOurs ? 1 : 0);
  const ticket = await world.submit(transfer);
  await eventually(() => world.read(ticket)).toMatchObject({ status: "confirmed", transactionHash });
  expect(await stored()).toBe(1);
});

test.each(["gateway", "alchemy", "alchemy in body", "infura in body", "base in body"] as const)(
  "a read waits out a rate limit (%s)",
  async (style) => {
    const limit = await world.proxy.add(rateLimit({ style, methods: /getCode/ }));
    const read = newConnection().client.getCode({ address: randomAddress() });
    await eventually(async () => limit.refused).toBeGreaterThan(0);
    limit.on = false;
    expect(await read).toBeUndefined();
  },
);

test("no request is made before Retry-After has passed", async () => {
  const limit = await world.proxy.add(rateLimit({ perSecond: 2, retryAfter: 2, methods: /getCode/ }));
  const { client } = newConnection();
  for (let count = 0; count < 4; count++) await client.getCode({ address: randomAddress() });
  expect(limit).toMatchObject({ refused: 1, impatient: 0 });
});

test("a first node whose quota is spent does not hide the spare's limit on ranges", async () => {
  const token = await world.newToken({ initialSupply: 1n });
  await world.owner.mine({ blocks: 30 });
  const [spent, strict] = await Promise.all([
    startNodeProxy(world.rpc, [rateLimit({ retryAfter: 60 })]),
    startNodeProxy(world.rpc, [logRangeLimit({ blocks: 10 })]),
  ]);
  onTestFinished(async () => void (await Promise.all([spent.stop(), strict.stop()])));
  const chain = connectChains([{ ...world.platform.chains.get(), rpcUrls: [spent.url, strict.url] }]).get();
  const last = await head();
  expect(await readLogs(chain, { address: [token.address] }, last - 35, last)).not.toEqual([]);
  expect(spent.requests.total()).toBe(1);
});

test("a block from the future costs one request for it, however a caller asks", async () => {
  const proxy = await startNodeProxy(world.rpc);
  onTestFinished(() => proxy.stop());
  const { client } = connectChains([
    { ...world.platform.chains.get(), rpcUrls: [proxy.url], lagSeconds: 120 },
  ]).get();
  const read = client.getBalance({ address: randomAddress(), blockNumber: 10n ** 9n });
  await expect(read).rejects.toThrow("BlockOutOfRange");
  expect(proxy.requests.byMethod().eth_getBalance).toBe(1);
});

test("a spent quota is reported in the node's words, and no longer once it is lifted", async () => {
  const spent = await world.proxy.add(quotaSpent());
  await eventually(problems).toContainEqual({
    chainId: 31337,
    contract: null,
    message: "Following First keeps failing: Monthly capacity limit exceeded. (HTTP 429)",
  });
  spent.on = false;
  await world.restart();
  await eventually(problems).toEqual([]);
});
