import { parseEther } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createCampaign } from "../../lib/features/campaigns/create-campaign.ts";
import { getCampaign } from "../../lib/features/campaigns/load-campaign.ts";
import { campaignRecipients } from "../../lib/features/campaigns/schema.ts";
import { updateCampaign } from "../../lib/features/campaigns/update-campaign.ts";
import { HOUR, toIso } from "../../lib/protocol/time.ts";
import { newCampaign } from "../support/campaigns.ts";
import { balanceOf, deployFixture, randomAddress, write } from "../support/chain.ts";
import { eventually, startPlatform, type TestPlatform } from "../support/platform.ts";

let world: TestPlatform;
beforeAll(async () => {
  world = await startPlatform();
});
afterAll(() => world.stop());

const [alice, bob, carol] = [randomAddress(), randomAddress(), randomAddress()];
const list = (...recipients: object[]) => ({
  rule: { kind: "list", recipients },
  quota: undefined,
  budget: undefined,
});

describe("terms", () => {
  test("a list gives each wallet its amount, at most the quota, and tells the others why not", async () => {
    const rows = list(
      { address: alice, amount: "2.5" },
      { address: bob, amount: "50" },
      { address: carol, amount: "0" },
    );
    const campaign = await newCampaign(world, { ...rows, quota: "10" });
    expect(campaign.budget).toBe("12.5");
    expect((await campaign.standing(alice)).claimable).toBe("2.5");
    expect((await campaign.standing(bob)).claimable).toBe("10");
    await expect(campaign.claim(carol)).rejects.toThrow("with an amount of zero");
    await expect(campaign.claim(randomAddress())).rejects.toThrow("is not on this campaign's list");
  });

  test.each([
    [
      list({ address: alice, amount: "1" }, { address: alice.toLowerCase(), amount: "1" }),
      "is on the list twice",
    ],
    [list({ address: alice }), "has no amount"],
    [list({ address: alice, amount: "0" }), "add up to zero"],
    [{ quota: undefined }, "Give a quota per wallet and a total budget."],
    [{ budget: "1000001" }, "The signer's mint budget has 1,000,000 TEST left"],
    [{ endsAt: "2020-01-01" }, "has passed"],
  ])("refuses %j", async (terms, message) => {
    await expect(newCampaign(world, terms)).rejects.toThrow(message);
  });

  test("a campaign that is not stored leaves no list behind", async () => {
    const { platform } = world;
    const rule = { kind: "list" as const, recipients: [{ address: alice, amount: "1" }] };
    const request = { name: "Lost", contract: (await world.newToken()).address, rule };
    const before = await platform.db.$count(campaignRecipients);
    const commit = () => Promise.reject(new Error("Another copy won"));
    await expect(createCampaign({ ...platform, commit }, request)).rejects.toThrow("Another copy won");
    expect(await platform.db.$count(campaignRecipients)).toBe(before);
  });

  test("a price is per token, in the currency's decimals, rounded up", async () => {
    const currency = await deployFixture(world.owner, "TestERC20", ["USDC", 6]);
    const currencyAddress = currency.address;
    for (const buyer of [alice, bob]) await write(world.owner, currency, "mint", buyer, 2_500_000n);
    const campaign = await newCampaign(world, { price: "0.25", currencyAddress });
    expect((await campaign.claim(alice)).payload).toMatchObject({
      price: "2500000",
      currency: currencyAddress,
    });
    expect((await campaign.claim(bob, "0.0000001")).totalPrice).toBe("0.000001");
  });

  test("it gives vouchers only within its window and while not paused, and none outlives it", async () => {
    const now = await world.now();
    const [startsAt, end] = [toIso(now + HOUR), now + 1.5 * HOUR];
    const campaign = await newCampaign(world, { startsAt, endsAt: toIso(end) });
    await expect(campaign.claim(alice)).rejects.toThrow(`This campaign opens at ${startsAt}.`);
    await world.travel(HOUR);
    await updateCampaign(world.platform, campaign.id, { paused: true });
    expect((await campaign.standing(alice)).refusal?.message).toBe(
      "This campaign is paused. Try again later.",
    );
    await updateCampaign(world.platform, campaign.id, { paused: false });
    expect((await campaign.claim(alice)).payload.validityEndTimestamp).toBe(String(end));
    await world.travel(HOUR);
    await expect(campaign.claim(alice)).rejects.toThrow(`This campaign ended at ${toIso(end)}.`);
  });
});

describe("the quota", () => {
  test("can be taken in parts, and no further", async () => {
    const campaign = await newCampaign(world);
    await campaign.redeem(await campaign.claim(alice, "4"));
    await eventually(() => campaign.standing(alice)).toMatchObject({
      claimed: "4",
      claimable: "6",
      voucher: null,
    });
    await expect(campaign.claim(alice, "7")).rejects.toThrow("This wallet may claim 6 TEST.");
    await campaign.redeem(await campaign.claim(alice));
    await eventually(() => getCampaign(world.platform, campaign.id)).toMatchObject({
      claimed: "10",
      claimCount: 2,
    });
    await expect(campaign.claim(alice)).rejects.toThrow("This wallet has claimed its 10 TEST.");
  });

  test("holds against twenty requests for different amounts, and a reload", async () => {
    const campaign = await newCampaign(world);
    const asked = Array.from({ length: 20 }, (_, index) => campaign.claim(alice, String(1 + (index % 10))));
    const vouchers = await Promise.all(asked);
    expect(new Set(vouchers.map(({ signature }) => signature)).size).toBe(1);
    expect((await campaign.standing(alice)).voucher).toEqual(vouchers[0]);
  });

  test("holds when a voucher is renewed while the old one is still good", async () => {
    const campaign = await newCampaign(world);
    const old = await campaign.claim(alice);
    await world.travel(0.9 * HOUR);
    const renewed = await campaign.claim(alice);
    expect(renewed.signature).not.toBe(old.signature);
    await campaign.redeem(old);
    await expect(campaign.redeem(renewed)).rejects.toThrow("VoucherSpent");
    await eventually(() => campaign.standing(alice)).toMatchObject({ claimed: "10", claimable: "0" });
  });

  test("holds over a reorg, which gives the same voucher back", async () => {
    const campaign = await newCampaign(world);
    const voucher = await campaign.claim(alice);
    const id = await world.owner.snapshot();
    await campaign.redeem(voucher);
    await eventually(() => campaign.standing(alice)).toMatchObject({ claimed: "10" });
    await world.owner.revert({ id });
    await eventually(() => campaign.standing(alice)).toMatchObject({ claimed: "0" });
    expect(await campaign.claim(alice)).toEqual(voucher);
    await campaign.redeem(voucher);
    expect(await balanceOf(world.owner, campaign.token.address, alice)).toBe(parseEther("10"));
  });
});

describe("the budget", () => {
  test("is shared out exactly among wallets that race for it", async () => {
    const campaign = await newCampaign(world, { budget: "35" });
    const results = await Promise.allSettled(
      Array.from({ length: 12 }, () => campaign.claim(randomAddress())),
    );
    const outcomes = results.map((result) =>
      result.status === "fulfilled" ? Number(result.value.payload.quantity) / 1e18 : result.reason.code,
    );
    expect(outcomes.sort()).toEqual([10, 10, 10, 5, ...Array(8).fill("budget_exhausted")]);
  });

  test("takes back an expired voucher, which is renewed only if there is room", async () => {
    const campaign = await newCampaign(world, { budget: "20" });
    const first = await campaign.claim(alice);
    await campaign.claim(bob);
    await expect(campaign.claim(carol)).rejects.toThrow("Nothing is left of this campaign's budget.");
    await world.travel(2 * HOUR);

    await eventually(() => campaign.standing(carol)).toMatchObject({ claimable: "10" });
    await campaign.redeem(await campaign.claim(carol));
    const renewed = await campaign.claim(alice);
    expect(renewed.payload.uid).toBe(first.payload.uid);
    await expect(campaign.claim(bob)).rejects.toThrow("Nothing is left");
    await campaign.redeem(renewed);
  });

  test("takes back a cancelled voucher, whose wallet gets no other", async () => {
    const campaign = await newCampaign(world, { budget: "10" });
    await write(world.owner, campaign.contract, "cancelVoucher", (await campaign.claim(alice)).payload.uid);
    await eventually(() => campaign.standing(bob)).toMatchObject({ claimable: "10" });
    await expect(campaign.claim(alice)).rejects.toThrow("The token's owner cancelled this wallet's voucher.");
  });
});
