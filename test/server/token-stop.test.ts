import { toHex } from "viem";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { createAirdrop } from "../../lib/features/airdrops/create-airdrop.ts";
import { getAirdrop } from "../../lib/features/airdrops/read-airdrops.ts";
import { getCampaign } from "../../lib/features/campaigns/load-campaign.ts";
import { acceptAsset, readAsset } from "../../lib/features/payments/assets.ts";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { importToken } from "../../lib/features/tokens/import-token.ts";
import { listTokens } from "../../lib/features/tokens/list-tokens.ts";
import { stopFollowingToken } from "../../lib/features/tokens/stop-following.ts";
import { airdropRequest } from "../../lib/protocol/api/airdrops.ts";
import { newCampaign } from "../support/campaigns.ts";
import { randomAddress } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, startRelaying } from "../support/relaying.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

const OPERATOR = { isOperator: true };
const stop = ({ address }) => stopFollowingToken(world.platform, { address });
const resume = ({ address }, caller = OPERATOR) => importToken(world.platform, caller, { address });

async function listed(stopped?: boolean) {
  const { items } = await listTokens(world.platform, OPERATOR, {
    page: 1,
    pageSize: 50,
    kind: "all",
    stopped,
  });
  return items.map(({ address }) => address);
}

test("a stopped token leaves the lists, pauses its campaigns, and catches up when an operator imports it", async () => {
  const campaign = await newCampaign(world);
  const read = () => getCampaign(world.platform, campaign.id);
  await campaign.redeem(await campaign.claim(randomAddress()));
  const signedBefore = await campaign.claim(randomAddress());
  await eventually(read).toMatchObject({ claimCount: 1 });

  await stop(campaign.token);
  await stop(campaign.token);
  await campaign.redeem(signedBefore);
  await expect(campaign.claim(randomAddress())).rejects.toThrow("the server has stopped following TEST");
  expect(await read()).toMatchObject({ status: "paused", tokenStopped: true, claimCount: 1 });
  expect(await listed()).not.toContain(campaign.token.address);
  expect(await listed(true)).toEqual([campaign.token.address]);

  const owner = { isOperator: false, address: world.owner.account.address };
  await expect(resume(campaign.token, owner)).rejects.toThrow("only an operator can add it again");
  await resume(campaign.token);
  await eventually(read).toMatchObject({ status: "open", tokenStopped: false, claimCount: 2 });
  expect(await listed()).toContain(campaign.token.address);
});

test("vouchers, relays, payments and sponsoring are refused, and none of them follows it again", async () => {
  const token = await world.sponsoredToken();
  const [relay] = await token.mints(1);
  const asset = await readAsset(world.platform, token);
  await stop(token);

  const refusal = { code: "not_followed", status: 409 };
  await expect(token.mints(1)).rejects.toMatchObject(refusal);
  await expect(acceptAsset(world.platform, asset)).rejects.toMatchObject(refusal);
  await expect(setSponsorship(world.platform, token.address, { enabled: true })).rejects.toMatchObject(
    refusal,
  );
  await expect(world.submit(relay)).rejects.toMatchObject({
    code: "not_sponsored",
    message: expect.stringContaining("has stopped following TEST"),
  });
  expect(await listed(true)).toContain(token.address);
});

test("a relay that was accepted before the stop lands once, and is confirmed", async () => {
  const token = await world.sponsoredToken();
  await world.owner.setAutomine(false);
  const ticket = await world.submit((await token.mints(1))[0]);
  await stop(token);
  await world.clearFaults();
  await world.waitForStatus("confirmed", ticket);
  expect(await token.supply()).toBe(1);
});

test("an airdrop waits and says why, then goes on", async () => {
  const token = await world.sponsoredToken();
  const recipients = Array.from({ length: 305 }, (_, row) => ({
    address: toHex(0x10000 + row, { size: 20 }),
  }));
  const request = { name: "Thanks", contract: token.address, recipients, quantity: "1" };
  const { id } = await createAirdrop(world.platform, await airdropRequest.parseAsync(request));
  await stop(token);
  await eventually(() => getAirdrop(world.platform, id)).toMatchObject({
    reason: expect.stringContaining("has stopped following TEST"),
  });
  await resume(token);
  await eventually(token.supply).toBe(305);
});

test("a token that was never followed is not found", async () => {
  await expect(stop(await world.newToken())).rejects.toMatchObject({ status: 404 });
});
