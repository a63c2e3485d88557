import { parseEther } from "viem";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { getSponsorship, setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { issueVoucher } from "../../lib/features/vouchers/issue-vouchers.ts";
import { readDomain } from "../../lib/protocol/signatures/read-domain.ts";
import { HOUR, nowSeconds } from "../../lib/protocol/time.ts";
import { signAuthorization } from "../../lib/sdk/tokens/sign-authorization.ts";
import { newCampaign } from "../support/campaigns.ts";
import { balanceOf, randomAddress } from "../support/chain.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";
import { mintRelay } from "../support/relays.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

const to = randomAddress();
const codeOf = (answer) => answer.error?.code ?? "accepted";
const race = (list: unknown[], caller?) =>
  Promise.all(list.map(async (relay) => (await world.submitAll([relay], caller))[0]));

test("a batch refuses each bad relay with its code, pays for none of them, and lands the rest", async () => {
  const token = await world.sponsoredToken();
  const holder = await token.holder("10");
  const good = await holder.signTransfer({ to, amount: 1 });
  const domain = await readDomain(world.owner, token.address);
  const altered = async (change: object) => {
    const { message } = await holder.signTransfer({ to, amount: 1 });
    return signAuthorization(holder.wallet, domain, "transferWithAuthorize", { ...message, ...change });
  };
  const [mint] = await token.mints(1);
  const unsponsored = await world.newToken();
  const cases = [
    ["not_sponsored", await signerFor(unsponsored.address, holder.wallet).signTransfer({ to, amount: 1 })],
    ["not_sponsored", { ...good, contract: randomAddress() }],
    ["unknown_chain", { ...good, chainId: 5 }],
    ["invalid_request", { ...good, kind: "approve" }],
    ["invalid_request", await holder.signReceiveWithAuthorization({ to, amount: 1 })],
    ["invalid_request", null],
    ["invalid_signature", { ...(await altered({})), signature: good.signature }],
    ["invalid_signature", { ...(await altered({})), signature: "0x" }],
    ["invalid_signature", { ...mint, message: { ...mint.message, to } }],
    ["authorization_expired", await altered({ expireTime: `${nowSeconds() - 60}` })],
    ["authorization_not_yet_valid", await altered({ createTime: `${nowSeconds() + HOUR / 2}` })],
    ["insufficient_balance", await holder.signTransfer({ to, amount: 11 })],
    ["insufficient_balance", await holder.signBurn({ amount: 11 })],
    ["voucher_has_price", (await token.mints(1, { price: "0.1" }))[0]],
    ["invalid_amount", await altered({ value: "0" })],
    ["accepted", good],
  ];
  const before = (await world.transactions()).length;
  const answers = await world.submitAll(cases.map(([, relay]) => relay));
  expect(answers.map(codeOf)).toEqual(cases.map(([code]) => code));

  await world.waitForStatus("confirmed", answers[cases.length - 1]);
  expect(await balanceOf(world.owner, token.address, holder.address)).toBe(parseEther("9"));
  expect(await world.transactions()).toHaveLength(before + 1);
});

test("racing copies, a copy in the same batch and a late copy share one id and one mint", async () => {
  const token = await world.sponsoredToken();
  const [mint] = await token.mints(1);
  const [copies, twins] = await Promise.all([race(Array(8).fill(mint)), world.submitAll([mint, mint])]);
  const [{ id }] = copies;
  expect([...copies, ...twins].map((ticket) => ticket.id)).toEqual(Array(10).fill(id));
  await world.waitForStatus("confirmed", { id });
  expect(await world.submit(mint)).toEqual({ id, status: "confirmed" });
  expect(await token.supply()).toBe(1);
});

test("a relay that failed unpaid keeps its id, and lands when submitted again after the cure", async () => {
  const token = await world.sponsoredToken();
  const holder = await token.holder("1");
  await world.setGas(0n);
  const first = await world.submit(await holder.signTransfer({ to, amount: 1 }));
  const overdraft = await holder.signTransfer({ to, amount: 1 });
  const second = await world.submit(overdraft);
  await world.refillGas();
  await world.waitForStatus("confirmed", first);
  await world.waitForStatus("failed", second);
  expect(await world.submit(overdraft)).toEqual({ id: second.id, status: "failed" });

  await world.waitForStatus(
    "confirmed",
    await world.submit((await token.mints(1, { to: holder.address }))[0]),
  );
  expect((await world.submit(overdraft)).id).toBe(second.id);
  await world.waitForStatus("confirmed", second);
});

test("a wallet's limit holds under concurrent requests, and binds all but the admin key", async () => {
  const token = await world.sponsoredToken({ walletRelays: 3 });
  const mints = await token.mints(12, { to });
  const answers = await race(mints.slice(0, 10));
  expect(answers.map(codeOf).sort()).toEqual([
    ...Array(3).fill("accepted"),
    ...Array(7).fill("wallet_limit_reached"),
  ]);

  const [operator] = await race([mints[10]], { isOperator: true, address: randomAddress() });
  const [admin] = await race([mints[11]], { isOperator: true });
  expect([operator, admin].map(codeOf)).toEqual(["wallet_limit_reached", "accepted"]);
  await world.waitForStatus("confirmed", admin, ...answers.filter(({ id }) => id));
  expect(await token.supply()).toBe(4);
});

test("the daily gas budget holds under concurrent requests, the admin key's too", async () => {
  const dailyGas = 700_000;
  const token = await world.sponsoredToken({ dailyGas });
  const before = (await world.transactions()).length;
  const answers = await race(await token.mints(30), { isOperator: true });
  expect(new Set(answers.map(codeOf))).toEqual(new Set(["accepted", "gas_budget_exhausted"]));
  await world.waitForStatus("confirmed", ...answers.filter(({ id }) => id));
  await world.clearFaults();

  const paid = (await world.transactions())
    .slice(before)
    .reduce((gas, { gasUsed }) => gas + Number(gasUsed), 0);
  const { gasToday } = await getSponsorship(world.platform, token);
  expect(gasToday).toBeGreaterThanOrEqual(paid);
  expect(gasToday).toBeLessThanOrEqual(dailyGas);
});

test("a sponsored campaign has its claims relayed, and nothing else of its token", async () => {
  const campaign = await newCampaign(world, { sponsored: true });
  const contract = campaign.contract.address;
  const other = await issueVoucher(world.platform, { contract, to, quantity: "1" });
  const answers = await world.submitAll(
    [other, await campaign.claim(to)].map((voucher) => mintRelay(contract, voucher)),
  );
  expect(answers.map(codeOf)).toEqual(["not_sponsored", "accepted"]);
  await world.waitForStatus("confirmed", answers[1]);
  expect(await balanceOf(world.owner, contract, to)).toBe(parseEther("10"));
});

test("when sponsoring stops, new relays are refused and accepted ones keep their ids", async () => {
  const token = await world.sponsoredToken();
  const mints = await token.mints(2);
  const { id } = await world.submit(mints[0]);
  await setSponsorship(world.platform, token.address, { enabled: false });
  expect(await world.submitAll(mints)).toMatchObject([{ id }, { error: { code: "not_sponsored" } }]);
  await world.waitForStatus("confirmed", { id });
});
