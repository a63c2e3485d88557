import { parseEther, toHex } from "viem";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { getVoucher } from "../../lib/features/ledger/read-ledger.ts";
import { describeToken } from "../../lib/features/tokens/describe-token.ts";
import { listHolders } from "../../lib/features/tokens/holders.ts";
import { importToken } from "../../lib/features/tokens/import-token.ts";
import { issueVoucher } from "../../lib/features/vouchers/issue-vouchers.ts";
import { connectChains } from "../../lib/platform/chain/chains.ts";
import { toAppError } from "../../lib/platform/http/to-app-error.ts";
import { readLogs } from "../../lib/platform/indexer/log-pager.ts";
import { deployFixture, randomAddress, write } from "../support/chain.ts";
import { eventually, redeem, startPlatform, type TestPlatform } from "../support/platform.ts";
import { serve } from "../support/serve.ts";

let world: TestPlatform;
beforeAll(async () => {
  world = await startPlatform();
});
afterEach(() => {
  Object.assign(world.proxy.faults, { down: false, maxLogRange: Number.POSITIVE_INFINITY });
});
afterAll(() => world.stop());

const follow = ({ address }: { address: `0x${string}` }) =>
  importToken(world.platform, { isOperator: true }, { address });
const holders = ({ address }: { address: `0x${string}` }, paging = { page: 1, pageSize: 25 }) =>
  listHolders(world.platform, { address, ...paging }).then(({ items }) => items);
const [alice, bob] = [randomAddress(), randomAddress()];

test("a fork deeper than every mark is met by reading everything again", async () => {
  const { owner, platform } = world;
  const token = await world.newToken();
  await write(owner, token, "mint", alice, parseEther("1"));
  const id = await owner.snapshot();
  await write(owner, token, "mint", bob, parseEther("5"));
  await follow(token);
  await eventually(() => holders(token)).toHaveLength(2);

  await platform.db.execute(
    "delete from indexed_blocks where number < (select max(number) from indexed_blocks)",
  );
  await owner.revert({ id });
  await write(owner, token, "mint", alice, parseEther("2"));
  await eventually(() => holders(token)).toEqual([{ address: alice, balance: "3" }]);
});

test("an imported token shows its history: holders, largest first, and signers", async () => {
  const { owner, platform } = world;
  const token = await world.newToken({ initialSupply: 10n, cap: 50n });
  await write(owner, token, "transfer", alice, parseEther("7"));
  await write(owner, token, "transfer", bob, parseEther("2"));
  await write(owner, token, "burn", parseEther("1"));
  await write(owner, token, "setSigner", bob, parseEther("4"), 1);
  await follow(token);
  await follow(token);

  await eventually(() => describeToken(platform, token)).toMatchObject({
    totalSupply: "9",
    cap: "50",
    owner: owner.account.address,
    holderCount: 2,
    indexing: false,
    signers: [
      { isServer: true, budget: "1000000", active: true },
      { address: bob, budget: "4", active: false },
    ],
  });
  expect(await holders(token, { page: 2, pageSize: 1 })).toEqual([{ address: bob, balance: "2" }]);
});

test("a plain ERC-20 is followed in its own decimals, and an NFT is refused", async () => {
  const usdc = await deployFixture(world.owner, "TestERC20", ["USDC", 6]);
  await write(world.owner, usdc, "mint", alice, 1_500_000n);
  await follow(usdc);
  await eventually(() => holders(usdc)).toEqual([{ address: alice, balance: "1.5" }]);
  expect(await describeToken(world.platform, usdc)).toMatchObject({ owner: null, signers: null, cap: null });
  await expect(follow(await deployFixture(world.owner, "TestERC721"))).rejects.toThrow(
    "is not an ERC-20 token",
  );
});

test("a reorg undoes a redemption and its balance, and the voucher lands again", async () => {
  const { owner, platform } = world;
  const token = await world.newToken();
  const voucher = await issueVoucher(platform, { contract: token.address, to: alice, quantity: "3" });
  const id = await owner.snapshot();
  await redeem(owner, token.address, voucher);
  await eventually(() => getVoucher(platform, voucher.id)).toMatchObject({ status: "redeemed" });

  await owner.revert({ id });
  await owner.mine({ blocks: 2 });
  await eventually(() => getVoucher(platform, voucher.id)).toMatchObject({
    status: "issued",
    transactionHash: null,
  });
  expect(await holders(token)).toEqual([]);

  const { transactionHash } = await redeem(owner, token.address, voucher);
  await eventually(() => getVoucher(platform, voucher.id)).toMatchObject({
    status: "redeemed",
    transactionHash,
  });
  expect(await holders(token)).toEqual([{ address: alice, balance: "3" }]);
});

test("history is read whole through a node that caps log ranges", async () => {
  const token = await world.newToken();
  for (let round = 0; round < 4; round++) {
    await write(world.owner, token, "mint", alice, parseEther("1"));
    await world.owner.mine({ blocks: 5 });
  }
  world.proxy.faults.maxLogRange = 4;
  await follow(token);
  await eventually(() => holders(token)).toEqual([{ address: alice, balance: "4" }]);
  expect(world.proxy.seen.refusedRanges).toBeGreaterThan(0);
});

test("while the node is down issuing gives 503, and afterwards the indexer catches up", async () => {
  const { owner, platform, proxy } = world;
  const token = await world.newToken();
  const request = { contract: token.address, to: alice, quantity: "1" };
  const voucher = await issueVoucher(platform, request);

  proxy.faults.down = true;
  await write(owner, token, "cancelVoucher", voucher.payload.uid);
  await write(owner, token, "cancelVoucher", toHex(1, { size: 32 }));
  const failure = await issueVoucher(platform, request).catch((error) => toAppError(error, platform.log));
  expect(failure).toMatchObject({ code: "chain_unavailable", status: 503 });
  expect(await getVoucher(platform, voucher.id)).toMatchObject({ status: "issued" });

  proxy.faults.down = false;
  await eventually(() => getVoucher(platform, voucher.id)).toMatchObject({ status: "cancelled" });
});

test("a spare node that is behind is not believed about blocks that it lacks", async () => {
  const { owner, platform, proxy } = world;
  const token = await world.newToken();
  const { blockNumber } = await write(owner, token, "mint", alice, 1n);
  const truncating = await serve(async (request) => {
    const { id, method } = await request.json();
    return Response.json({ id, result: method === "eth_getLogs" ? [] : toHex(blockNumber - 1n) });
  });
  const chain = connectChains([{ ...platform.chains.get(), rpcUrls: [proxy.url, truncating] }]).get();
  const read = () => readLogs(chain, { address: [token.address] }, Number(blockNumber), Number(blockNumber));

  proxy.faults.down = true;
  await expect(read()).rejects.toThrow("HTTP request failed");
  proxy.faults.down = false;
  expect(await read()).toHaveLength(1);
});
