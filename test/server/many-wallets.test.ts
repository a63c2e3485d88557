// What a stranger with many free wallets can and cannot do to a token's budgets and to a sale.
import { parseEther, toHex } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { getSponsorship, setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { relays } from "../../lib/platform/relayer/schema.ts";
import { nowSeconds } from "../../lib/protocol/time.ts";
import { startBridging } from "../support/bridging.ts";
import { newCampaign } from "../support/campaigns.ts";
import { randomAddress, walletOn, write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { addRelaying, signerFor } from "../support/relaying.ts";
import { mintRelay } from "../support/relays.ts";

const start = async () => addRelaying(await startBridging());
let world: Awaited<ReturnType<typeof start>> & Awaited<ReturnType<typeof startBridging>>;
beforeAll(async () => {
  world = await start();
});
afterAll(() => world.stop());

const nonce = (number: number) => toHex(number, { size: 32 });
const outcomes = (answers) => answers.map(({ error }) => error?.code ?? "accepted");

test("a cancellation is sponsored only for a wallet that holds the token, and a voucher for any", async () => {
  const token = await world.sponsoredToken();
  const empty = Array.from({ length: 60 }, () => signerFor(token.address, walletOn(world.rpc)));
  const cancels = await Promise.all([...empty, await token.holder()].map((one) => one.signCancel(nonce(1))));
  const answers = await world.submitAll([...cancels, ...(await token.mints(1))]);
  expect(outcomes(answers)).toEqual([...empty.map(() => "not_sponsored"), "accepted", "accepted"]);
  await world.waitForStatus("confirmed", ...answers.slice(-2));
});

test("open relays, vouchers and each campaign use up only their own budget", async () => {
  const first = await newCampaign(world, { sponsored: true, budget: "1000" });
  const { address } = first.contract;
  const second = await newCampaign(world, { sponsored: true, contract: address });
  await setSponsorship(world.platform, address, { enabled: true, dailyGas: 500_000 });
  const holder = walletOn(world.rpc);
  await write(world.owner, first.contract, "mint", holder.account.address, 1n);
  const claimFrom = async (campaign) => mintRelay(address, await campaign.claim(randomAddress()));
  const many = <Item>(make: (index: number) => Item) =>
    Promise.all(Array.from({ length: 8 }, (_, at) => make(at)));

  // Nothing is sent meanwhile, so that no reservation returns to its budget.
  await world.setGas(0n);
  const cancels = await world.submitAll(await many((at) => signerFor(address, holder).signCancel(nonce(at))));
  const claims = await world.submitAll(await many(() => claimFrom(first)));
  for (const answers of [cancels, claims])
    expect([outcomes(answers)[0], outcomes(answers)[7]]).toEqual(["accepted", "gas_budget_exhausted"]);
  const ticket = await world.submit(await claimFrom(second));
  const { gasToday, budgets } = await getSponsorship(world.platform, first.contract);
  expect(budgets.open.gasToday).toBeLessThanOrEqual(500_000);
  expect(budgets.open.gasToday + budgets.claims.gasToday).toBe(gasToday);
  await world.refillGas();
  await world.waitForStatus("confirmed", ticket);
});

test("empty wallets cannot hold a sale, and buyers with funds on either chain get all of it", async () => {
  const sale = await newCampaign(world, { quota: "100", budget: "200", price: "0.001" });
  for (let wallets = 0; wallets < 10; wallets++)
    await expect(sale.claim(randomAddress())).rejects.toMatchObject({ code: "insufficient_balance" });

  const buyers = [randomAddress(), randomAddress(), randomAddress()];
  for (const [index, address] of buyers.entries())
    await (index === 1 ? world.far : world.near).wallet.setBalance({ address, value: parseEther("0.1") });
  for (const buyer of buyers.slice(0, 2))
    expect(await sale.claim(buyer)).toMatchObject({ totalPrice: "0.1" });
  await expect(sale.claim(buyers[2])).rejects.toMatchObject({ code: "budget_exhausted" });
});

test("a price in a token is judged in that token, whatever its decimals are on the other chain", async () => {
  const { near, far } = world;
  const sale = await newCampaign(world, { price: "1", currencyAddress: near.token.address });
  const buyer = randomAddress();
  await write(far.wallet, far.token, "mint", buyer, 9_999_999n);
  await expect(sale.claim(buyer)).rejects.toThrow("This costs 10 USD, and this wallet has 9.999999 USD.");
  expect(await sale.claim(buyer, "9")).toMatchObject({ totalPrice: "9" });
});

// These move the chain's clock, so they come last.
test("a claim whose transaction was mined too late lands once when it is renewed, and both tries count", async () => {
  const campaign = await newCampaign(world, { sponsored: true });
  const { address } = campaign.contract;
  const wallet = randomAddress();
  const voucher = await campaign.claim(wallet);
  await world.owner.setAutomine(false);
  const ticket = await world.submit(mintRelay(address, voucher));
  await eventually(async () => Object.keys((await world.owner.getTxpoolContent()).pending)).toHaveLength(1);
  await world.owner.setNextBlockTimestamp({ timestamp: BigInt(nowSeconds() + 3_700) });
  await world.clearFaults();
  await world.waitForStatus("failed", ticket);

  const renewed = mintRelay(address, await campaign.claim(wallet));
  await setSponsorship(world.platform, address, { enabled: false, walletRelays: 1 });
  expect(await world.submitAll([renewed])).toMatchObject([{ error: { code: "wallet_limit_reached" } }]);
  await setSponsorship(world.platform, address, { enabled: false, walletRelays: 2 });
  const again = await Promise.all([world.submit(renewed), world.submit(renewed)]);
  expect(again.map(({ id }) => id)).toEqual([ticket.id, ticket.id]);
  await world.waitForStatus("confirmed", ticket);
  await eventually(world.unsettled).toEqual([]);

  const tries = (await world.platform.db.select().from(relays)).filter((row) => row.wallet === wallet);
  expect(tries.map(({ status }) => status).sort()).toEqual(["confirmed", "failed"]);
  const { gasToday } = await getSponsorship(world.platform, campaign.contract);
  expect(gasToday).toBe(tries[0].gasCharged + tries[1].gasCharged);
  expect(await campaign.standing(wallet)).toMatchObject({ claimed: "10" });
});

test("a claim that expires in a paused queue lands with its renewed voucher", async () => {
  const campaign = await newCampaign(world, { sponsored: true });
  const wallet = randomAddress();
  const submit = async () => world.submit(mintRelay(campaign.contract.address, await campaign.claim(wallet)));
  await world.setGas(0n);
  const ticket = await submit();
  await world.owner.increaseTime({ seconds: 3_700 });
  await world.owner.mine({ blocks: 1 });
  expect(await submit()).toEqual(ticket);
  await world.refillGas();
  await world.waitForStatus("confirmed", ticket);
});
