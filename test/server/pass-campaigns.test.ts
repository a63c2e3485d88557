import { afterAll, beforeAll, expect, test } from "vitest";
import { claim, getEligibility } from "../../lib/features/campaigns/claim.ts";
import { createCampaign } from "../../lib/features/campaigns/create-campaign.ts";
import { campaignRequest } from "../../lib/protocol/api/campaigns.ts";
import { dropAbi } from "../../lib/protocol/generated/drop.abi.ts";
import { toVoucherStruct } from "../../lib/protocol/vouchers/voucher-formats.ts";
import { deployDropCall } from "../../lib/sdk/drops/deploy-drop.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { deployFixture, fundedWallet, write } from "../support/chain.ts";
import { eventually, startPlatform, type TestPlatform } from "../support/platform.ts";

let world: TestPlatform;
beforeAll(async () => {
  world = await startPlatform();
});
afterAll(() => world.stop());

/** A drop whose campaign gives 2 for each token of a collection, of which Ann has tokens 1 and 2. */
async function setUp() {
  const { owner, platform, rpc } = world;
  const [ann, ben] = [await fundedWallet(rpc), await fundedWallet(rpc)];
  const signer = { address: platform.vault.addressOf("vouchers"), budget: 100n, expiry: 2 ** 40 };
  const deployed = await sendCall(
    owner,
    deployDropCall({ standard: "erc721", name: "D", symbol: "D", owner: owner.account.address, signer }),
  );
  const drop = { abi: dropAbi, address: deployed.contractAddress };
  await write(owner, drop, "lazyMint", 100, "", "0x");
  const passes = await deployFixture(owner, "TestERC721");
  for (const id of [1, 2]) await write(owner, passes, "mint", ann.account.address, id);

  const terms = {
    name: "Holders",
    contract: drop.address,
    rule: { kind: "holders", token: passes.address },
    quota: "2",
    budget: "100",
  };
  const { id } = await createCampaign(platform, await campaignRequest.parseAsync(terms));
  const standing = async ({ account }) => {
    const { claimable, refusal } = await getEligibility(platform, id, account.address);
    return refusal?.message ?? claimable;
  };
  await eventually(() => standing(ann)).toBe("4");
  return {
    terms,
    ann,
    ben,
    standing,
    claim: ({ account }, quantity?) => claim(platform, id, account.address, quantity),
    redeem: ({ payload, signature }) =>
      write(owner, drop, "mintWithSignature", toVoucherStruct(payload), signature),
    pass: (from, to, tokenId) =>
      write(from, passes, "transferFrom", from.account.address, to.account.address, tokenId),
  };
}

test("a token that was used earns nothing in its next wallet, and one that was not earns there", async () => {
  const { ann, ben, standing, claim, redeem, pass } = await setUp();
  await redeem(await claim(ann, "1"));
  await pass(ann, ben, 1);
  await eventually(() => standing(ben)).toBe(
    "Each token counts once, and no unused one was found in this wallet.",
  );
  await eventually(() => standing(ann)).toBe("3");

  await pass(ann, ben, 2);
  await eventually(() => standing(ben)).toBe("2");
  await redeem(await claim(ben));
  await pass(ben, ann, 2);
  await eventually(() => standing(ann)).toBe("1");
});

test("a token is used as soon as its voucher is signed, however many ask at once", async () => {
  const { ann, ben, claim, pass } = await setUp();
  const vouchers = await Promise.all(Array.from({ length: 8 }, () => claim(ann)));
  expect(new Set(vouchers.map(({ signature }) => signature)).size).toBe(1);
  expect(vouchers[0].payload.quantity).toBe("4");
  await pass(ann, ben, 2);
  await expect(claim(ben)).rejects.toMatchObject({ code: "not_eligible" });
});

test("a drop's own holders are judged on a snapshot, or each claim would earn the next", async () => {
  const { terms } = await setUp();
  const create = async (more = {}) =>
    createCampaign(
      world.platform,
      await campaignRequest.parseAsync({
        ...terms,
        rule: { kind: "holders", token: terms.contract, ...more },
      }),
    );
  expect(await create()).toMatchObject({ rule: { live: false }, snapshotBlock: expect.any(Number) });
  await expect(create({ perToken: true })).rejects.toThrow("would earn another");
});
