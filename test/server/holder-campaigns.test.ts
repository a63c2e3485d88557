import type { Address } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { HOUR, toIso } from "../../lib/protocol/time.ts";
import { STATES_KEPT } from "../../lib/sandbox/chain/anvil.ts";
import { newCampaign } from "../support/campaigns.ts";
import { deployFixture, fundedWallet, randomAddress, type TestWallet, write } from "../support/chain.ts";
import { startPlatform, type TestPlatform } from "../support/platform.ts";

let world: TestPlatform;
beforeAll(async () => {
  world = await startPlatform();
});
afterAll(() => world.stop());

const forHolders = (rule: object, terms = {}) =>
  newCampaign(world, { rule: { kind: "holders", ...rule }, ...terms });

/** Each gives `holder` a balance that just meets its rule, and a way to pass all of it on. */
const gates = {
  async "ERC-20"(holder: TestWallet) {
    const token = await deployFixture(holder, "TestERC20", ["GATE", 6]);
    await write(holder, token, "mint", holder.account.address, 5_000_000n);
    const pass = (to: Address) => write(holder, token, "transfer", to, 5_000_000n);
    return { rule: { token: token.address, minimum: "5" }, pass };
  },
  async "ERC-721"(holder: TestWallet) {
    const token = await deployFixture(holder, "TestERC721");
    await write(holder, token, "mint", holder.account.address, 0n);
    const pass = (to: Address) => write(holder, token, "transferFrom", holder.account.address, to, 0n);
    return { rule: { token: token.address }, pass };
  },
  async "ERC-1155"(holder: TestWallet) {
    const token = await deployFixture(holder, "TestERC1155");
    const from = holder.account.address;
    for (const id of [7n, 8n]) await write(holder, token, "mint", from, id, 2n);
    async function pass(to: Address) {
      await write(holder, token, "safeTransferFrom", from, to, 7n, 1n, "0x");
      await write(holder, token, "safeBatchTransferFrom", from, to, [8n, 7n], [2n, 1n], "0x");
    }
    return { rule: { token: token.address, tokenId: "7", minimum: "2" }, pass };
  },
  async "wrapped ether"(holder: TestWallet) {
    const token = await deployFixture(holder, "TestWrappedEther");
    await write(holder, token, "deposit", 10n ** 18n);
    async function pass(to: Address) {
      await write(holder, token, "withdraw", 10n ** 18n);
      await write(holder, token, "deposit", 2n * 10n ** 18n);
      await write(holder, token, "transfer", to, 2n * 10n ** 18n);
    }
    return { rule: { token: token.address, minimum: "1" }, pass };
  },
};

describe("a balance that was passed on claims once", () => {
  test.each(Object.entries(gates))("%s, with and without the node's old state", async (_, setUp) => {
    const [holder, friend] = [await fundedWallet(world.rpc), randomAddress()];
    const { rule, pass } = await setUp(holder);
    const campaign = await forHolders(rule);
    await pass(friend);

    async function expectSnapshotHolds() {
      expect(await campaign.standing(holder.account.address)).toMatchObject({
        claimable: "10",
        refusal: null,
      });
      await expect(campaign.claim(friend)).rejects.toThrow(/held no .+ when the campaign began/);
    }
    await expectSnapshotHolds();
    await holder.mine({ blocks: STATES_KEPT + 5 });
    const blockNumber = BigInt(campaign.snapshotBlock ?? 0);
    await expect(holder.getCode({ address: rule.token, blockNumber })).rejects.toThrow(
      "BlockOutOfRangeError",
    );
    await expectSnapshotHolds();
  });

  test("on another chain", async () => {
    const [holder, friend] = [await fundedWallet(world.secondRpc), randomAddress()];
    const { rule, pass } = await gates["ERC-721"](holder);
    const campaign = await forHolders({ ...rule, chainId: 31338 });
    await pass(friend);
    await campaign.redeem(await campaign.claim(holder.account.address));
    await expect(campaign.claim(friend)).rejects.toThrow("On Second, ");
  });

  test("in a scheduled campaign, by who held it at the start", async () => {
    const [holder, friend] = [await fundedWallet(world.rpc), await fundedWallet(world.rpc)];
    const token = await deployFixture(holder, "TestERC20", ["GATE", 0]);
    await write(holder, token, "mint", holder.account.address, 1n);
    const campaign = await forHolders(
      { token: token.address },
      { startsAt: toIso((await world.now()) + HOUR) },
    );
    await write(holder, token, "transfer", friend.account.address, 1n);
    await world.travel(2 * HOUR);
    await write(friend, token, "transfer", holder.account.address, 1n);

    await expect(campaign.claim(holder.account.address)).rejects.toThrow("held no GATE");
    expect((await campaign.standing(friend.account.address)).claimable).toBe("10");
  });
});

test("a live check follows the balance", async () => {
  const [holder, friend] = [await fundedWallet(world.rpc), randomAddress()];
  const { rule, pass } = await gates["ERC-20"](holder);
  const campaign = await forHolders({ ...rule, live: true });
  await expect(campaign.claim(friend)).rejects.toThrow("holds no GATE, and needs 5 GATE.");
  await pass(friend);
  expect((await campaign.claim(friend)).payload.to).toBe(friend);
});

test.each([
  ["TestERC1155", {}, "Give the token id that a wallet must hold."],
  ["TestERC721", { tokenId: "1" }, "Leave the token id out."],
  ["TestERC721", { minimum: "0.5" }, "NFT has 0 decimals"],
  ["TestPriceFeed", {}, "has no balanceOf"],
])("a rule on %s with %j is refused", async (name, rule, message) => {
  const { address } = await deployFixture(world.owner, name);
  await expect(forHolders({ token: address, ...rule })).rejects.toThrow(message);
});
