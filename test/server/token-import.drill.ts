import fc from "fast-check";
import { getAddress, zeroAddress, zeroHash } from "viem";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { getEligibility } from "../../lib/features/campaigns/claim.ts";
import { createCampaign } from "../../lib/features/campaigns/create-campaign.ts";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { listTokens } from "../../lib/features/tokens/list-tokens.ts";
import { registerHub } from "../../lib/features/totem-hub/hub.ts";
import { searchBack } from "../../lib/platform/chain/find-block.ts";
import { toAppError } from "../../lib/platform/http/to-app-error.ts";
import { follow } from "../../lib/platform/indexer/following.ts";
import { newestIndexedBlock } from "../../lib/platform/indexer/indexed-blocks.ts";
import { readProgress } from "../../lib/platform/indexer/progress.ts";
import { NATIVE_CURRENCY } from "../../lib/protocol/address.ts";
import { campaignRequest } from "../../lib/protocol/api/campaigns.ts";
import { dropAbi } from "../../lib/protocol/generated/drop.abi.ts";
import { voucherFields } from "../../lib/protocol/vouchers/voucher-formats.ts";
import { deployDropCall } from "../../lib/sdk/drops/deploy-drop.ts";
import { planTotems } from "../../lib/sdk/totems/deploy-totems.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { newCampaign } from "../support/campaigns.ts";
import { deployFixture, randomAddress, write } from "../support/chain.ts";
import { FIRST_BLOCK, type LongChain, startLongChain } from "../support/long-chain.ts";
import { behaviour, errorReply, logRangeLimit, prunedHistory, rateLimit } from "../support/nodes/index.ts";
import { eventually } from "../support/platform.ts";

let world: LongChain;
beforeAll(async () => {
  world = await startLongChain();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

const UNKNOWN = { status: 422, code: "first_block_unknown", details: { fix: "fromBlock", chainId: 31337 } };
const progressOf = ({ address }) => readProgress(world.platform.db, { chainId: 31337, address });

describe("the search for a token's first block", () => {
  test("is exact where the node has the block before, and reaches at most twice as far back", async () => {
    const upTo = (max: number) => fc.integer({ min: 0, max });
    await fc.assert(
      fc.asyncProperty(upTo(300), upTo(301), upTo(300), async (last, answer, oldest) => {
        fc.pre(answer <= last + 1 && oldest <= last);
        const asked: number[] = [];
        const found = await searchBack(last, async (block) => {
          asked.push(block);
          return block < oldest ? undefined : block >= answer;
        });
        expect(found).toEqual({ first: Math.max(answer, oldest), isExact: answer > oldest || oldest === 0 });
        expect(last - Math.min(...asked)).toBeLessThanOrEqual(2 * (last + 1 - answer));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("waits out half a second of 429", async () => {
    const token = await world.foreignToken();
    const limit = await world.proxy.add(rateLimit({ methods: /eth_getCode/ }));
    let firstAskedAt = 0;
    world.proxy.faults.intercept = (method, [, block]) => {
      const isSearch = method === "eth_getCode" && block !== "latest";
      if (isSearch) firstAskedAt ||= Date.now();
      limit.on = isSearch && Date.now() - firstAskedAt < 500;
      return undefined;
    };
    expect((await token.import()).history).toMatchObject({ firstBlock: token.deployedIn, blocks: 2 });
    expect(limit.refused).toBeGreaterThan(0);
  });

  test.each([
    ["a gateway's 502", { status: 502, text: "Bad gateway" }],
    ["a busy node", errorReply("The node is busy")],
  ])("gives 503 for %s, and follows nothing", async (_, reply) => {
    const token = await world.foreignToken();
    await world.proxy.add(
      behaviour({}, (call, next) =>
        call.method === "eth_getCode" && call.params[1] !== "latest" ? reply : next(call),
      ),
    );
    const error = await token.import().catch((failure) => toAppError(failure, world.platform.log));
    expect(error).toMatchObject({ status: 503 });
    expect(await progressOf(token)).toBeUndefined();
  });

  test("places a token of ours by its first owner once the state is gone", async () => {
    const token = world.followed((await world.newToken({ initialSupply: "5" })).address);
    const deployedIn = await world.head();
    await world.forgetState();
    await world.proxy.add(prunedHistory({ before: FIRST_BLOCK }));
    expect((await token.import()).history.firstBlock).toBe(deployedIn);
    await eventually(token.holders).toEqual({ status: "complete", balances: ["5"] });
  });

  test("asks for the block of a token whose logs are gone too", async () => {
    const token = world.followed((await world.newToken()).address);
    await world.forgetState();
    await world.proxy.add(prunedHistory({ before: (await world.head()) - 4 }));
    await expect(token.import()).rejects.toMatchObject(UNKNOWN);
  });

  test("asks for the block of a token that it cannot place, and names both ways on", async () => {
    const token = await world.foreignToken();
    await world.forgetState();
    await expect(token.import()).rejects.toMatchObject(UNKNOWN);
    await expect(token.import()).rejects.toThrow(/as fromBlock, or .+ holders: false/);
    expect(await progressOf(token)).toBeUndefined();
  });

  test("leaves an adopted token that it cannot place without holders, until its first block is given", async () => {
    const token = await world.foreignToken();
    await world.forgetState();
    await eventually(async () => {
      await world.platform.indexer.refresh(31337);
      return (await newestIndexedBlock(world.platform.db, 31337))?.number;
    }).toBe(await world.head());
    await setSponsorship(world.platform, token.address, { enabled: true });
    await token.describe();
    await token.mint(3n);
    expect(await token.holders()).toEqual({ status: "none", balances: [] });
    expect((await token.describe()).history.firstBlock).toBeGreaterThan(token.deployedIn + 10);

    await token.import({ fromBlock: token.deployedIn });
    await eventually(token.holders).toEqual({ status: "complete", balances: ["7", "3"] });
  });

  test("asks for the block of a collection whose tokens each count once", async () => {
    const [passes, holder] = [await deployFixture(world.owner, "TestERC721"), randomAddress()];
    const fromBlock = await world.head();
    await write(world.owner, passes, "mint", holder, 1n);
    await world.forgetState();
    const rule = { kind: "holders", token: passes.address, perToken: true };
    await expect(newCampaign(world, { rule })).rejects.toMatchObject(UNKNOWN);

    const { token } = await newCampaign(world, { rule: { ...rule, fromBlock } });
    const terms = { name: "Again", contract: token.address, rule, quota: "10", budget: "100" };
    const { id } = await createCampaign(world.platform, await campaignRequest.parseAsync(terms));
    await eventually(async () => (await getEligibility(world.platform, id, holder)).claimable).toBe("10");
  });
});

describe("importing again", () => {
  test("with an earlier block fills the gap, and until then the holders are not called complete", async () => {
    const token = await world.foreignToken();
    await token.mint(3n);
    await token.import({ fromBlock: await world.head() });
    await eventually(token.holders).toEqual({ status: "partial", balances: ["3"] });
    await token.import({ fromBlock: token.deployedIn });
    await eventually(token.holders).toEqual({ status: "complete", balances: ["7", "3"] });
  });

  test("turns holders off and on, and counts each transfer once", async () => {
    const token = await world.foreignToken();
    await token.import();
    await eventually(token.holders).toEqual({ status: "complete", balances: ["7"] });
    await token.import({ holders: false });
    await token.mint(3n);
    expect(await token.holders()).toEqual({ status: "none", balances: [] });
    expect((await token.import()).holdersStatus).toBe("none");
    await token.import({ holders: true });
    await eventually(token.holders).toEqual({ status: "complete", balances: ["7", "3"] });
  });

  test("reads all of a token that was followed only for payments", async () => {
    const token = await world.foreignToken();
    await world.platform.db.transaction((tx) => follow(tx, { chainId: 31337, address: token.address }, null));
    await world.platform.indexer.refresh(31337);
    await token.mint(3n);
    await eventually(async () => (await progressOf(token))?.provenThrough).toBe(await world.head());
    await token.import();
    await eventually(token.holders).toEqual({ status: "complete", balances: ["7", "3"] });
  });

  test("by its owner changes nothing of a token that an operator has listed", async () => {
    const token = world.followed((await world.newToken({ initialSupply: "5" })).address);
    const asOwner = { isOperator: false, address: world.owner.account.address };
    await token.import({}, asOwner);
    expect((await token.import({ holders: false }, asOwner)).holdersStatus).toBe("none");
    await token.import({ holders: true });
    await token.import({ holders: false }, asOwner);
    await eventually(token.holders).toEqual({ status: "complete", balances: ["5"] });
  });

  test("gets a token that is set aside going, by another try or a later block", async () => {
    const token = await world.foreignToken();
    await token.import();
    const history = await world.proxy.add(prunedHistory({ before: FIRST_BLOCK }));
    const problem = async () => (await token.describe()).history.problem;
    await token.import({ fromBlock: FIRST_BLOCK - 100 });
    await eventually(problem).toContain("pruned history unavailable");
    expect((await token.holders()).status).toBe("partial");
    expect((await token.import()).history.problem).toBeNull();

    await eventually(problem).toContain("pruned history unavailable");
    await token.import({ fromBlock: history.before });
    await eventually(token.holders).toEqual({ status: "complete", balances: ["7"] });
    expect(await world.platform.problems.list()).toEqual([]);
  });

  test.each([
    ["a later block", ({ deployedIn }) => ({ fromBlock: deployedIn }), "complete"],
    ["no holders", () => ({ holders: false }), "none"],
  ])("with %s ends a scan from block 0, whose length was told", async (_, change, holdersStatus) => {
    const token = await world.foreignToken();
    await world.platform.indexer.refresh(31337);
    await world.proxy.add(logRangeLimit());
    const blocks = (await world.head()) + 1;
    expect(await token.import({ fromBlock: 0 })).toMatchObject({
      history: { firstBlock: 0, blocks, blocksLeft: blocks },
      holdersStatus: "reading",
    });
    await eventually(async () => (await token.describe()).history.blocksLeft).toBeLessThan(blocks - 1000);
    const { items } = await listTokens(
      world.platform,
      { isOperator: true },
      { page: 1, pageSize: 1, kind: "all" },
    );
    expect(items).toMatchObject([{ address: token.address, holdersStatus: "reading" }]);

    await token.import(change(token));
    await eventually(token.describe).toMatchObject({
      history: { blocksLeft: 0 },
      indexing: false,
      holdersStatus,
    });
  });
});

test("a drop cannot go without its owners, and they are not counted from too late a block", async () => {
  const { owner } = world;
  const BLANK = { address: zeroAddress, string: "", bytes32: zeroHash };
  const signer = { address: owner.account.address, budget: 100n, expiry: 2 ** 40 };
  const call = deployDropCall({
    standard: "erc721",
    name: "D",
    symbol: "D",
    owner: owner.account.address,
    signer,
  });
  const { contractAddress, blockNumber } = await sendCall(owner, call);
  const [drop, contract] = [
    world.followed(contractAddress),
    { abi: dropAbi, address: getAddress(contractAddress) },
  ];
  await expect(drop.import({ holders: false })).rejects.toThrow("Only an ERC-20 can go without holders.");

  await write(owner, contract, "lazyMint", 10, "", "0x");
  const request = {
    ...Object.fromEntries(voucherFields.erc721.map(({ name, type }) => [name, BLANK[type] ?? 0n])),
    to: randomAddress(),
    quantity: 2n,
    currency: NATIVE_CURRENCY,
    validityEndTimestamp: 2n ** 40n,
  };
  const { domain } = await owner.getEip712Domain({ address: contract.address });
  const signature = await owner.signTypedData({
    domain: { ...domain, salt: undefined },
    types: { MintRequest: voucherFields.erc721 },
    primaryType: "MintRequest",
    message: request,
  });
  await write(owner, contract, "mintWithSignature", request, signature);
  await owner.mine({ blocks: 1 });
  await drop.import({ fromBlock: await world.head() });
  await eventually(drop.describe).toMatchObject({ holdersStatus: "partial", holderCount: 0 });
  await drop.import({ fromBlock: Number(blockNumber) });
  await eventually(drop.describe).toMatchObject({ holdersStatus: "complete", holderCount: 1 });
});

test("a hub that cannot be placed asks for its block once", async () => {
  const fromBlock = await world.head();
  const { addresses, calls } = await planTotems(world.owner, world.owner.account.address);
  for (const call of calls) await sendCall(world.owner, call);
  await world.forgetState();
  await world.proxy.add(prunedHistory({ before: (await world.head()) - 4 }));
  await expect(registerHub(world.platform, { addresses })).rejects.toMatchObject(UNKNOWN);
  await registerHub(world.platform, { addresses, fromBlock });
  await registerHub(world.platform, { addresses });
  expect(await progressOf({ address: addresses.market })).toMatchObject({ firstBlock: fromBlock });
});
