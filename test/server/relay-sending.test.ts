import { eq } from "drizzle-orm";
import { parseEther, parseGwei, parseTransaction } from "viem";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeRelayer } from "../../lib/features/relays/describe-relayer.ts";
import { relays } from "../../lib/platform/relayer/schema.ts";
import { readDomain } from "../../lib/protocol/signatures/read-domain.ts";
import { signAuthorization } from "../../lib/sdk/tokens/sign-authorization.ts";
import { balanceOf, deployFixture, randomAddress, write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";

let world: Relaying;
let token: Awaited<ReturnType<Relaying["sponsoredToken"]>>;
beforeAll(async () => {
  world = await startRelaying();
  token = await world.sponsoredToken();
});
afterEach(async () => {
  await world.clearFaults();
  await world.expectOneBatchPerNonce();
});
afterAll(() => world.stop());

const submitMint = async () => world.submit((await token.mints(1))[0]);
const rowOf = async ({ id }) => (await world.platform.db.select().from(relays).where(eq(relays.id, id)))[0];
const reasonOf = (ticket) => eventually(async () => (await world.read(ticket)).reason ?? "");

function swallowSends() {
  world.proxy.faults.intercept = (method) => (method === "eth_sendRawTransaction" ? "swallow" : undefined);
}

async function setBaseFee(gwei: string) {
  await world.owner.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(gwei) });
  await world.owner.mine({ blocks: 1 });
}

/** Another program that holds a sender's key uses its next nonce. */
async function takeNonce(sender: `0x${string}`) {
  const { owner } = world;
  await owner.impersonateAccount({ address: sender });
  await owner.waitForTransactionReceipt({
    hash: await owner.sendUnsignedTransaction({ from: sender, to: sender }),
  });
}

/** A transfer from a contract wallet, signed by its owner. */
async function transferFrom(fixture: string) {
  const { owner } = world;
  const wallet = await deployFixture(owner, fixture, [owner.account.address]);
  await write(owner, token, "mint", wallet.address, parseEther("5"));
  const { message } = await signerFor(token.address, owner).signTransfer({ to: randomAddress(), amount: 5 });
  const domain = await readDomain(owner, token.address);
  const relay = await signAuthorization(owner, domain, "transferWithAuthorize", {
    ...message,
    from: wallet.address,
  });
  return { wallet, relay };
}

test("a lone relay goes by itself, and a crowd goes in batches from every sender", async () => {
  await world.waitForStatus("confirmed", await submitMint());
  expect(await world.transactions()).toHaveLength(1);

  await world.waitForStatus("confirmed", ...(await world.submitAll(await token.mints(250))));
  const batches = (await world.transactions()).slice(1);
  expect(batches.length).toBeLessThan(10);
  expect(new Set(batches.map(({ sender }) => sender))).toEqual(new Set(world.senders));
  expect(await token.supply()).toBe(251);
});

test("a holder's transfer waits for its earlier one, while others pass by on other senders", async () => {
  const { owner, proxy } = world;
  const holder = await token.holder();
  const send = (amount: number) => holder.signTransfer({ to: randomAddress(), amount });
  swallowSends();
  const first = await world.submit(await send(1));
  await world.waitForStatus("submitted", first);
  const [{ raw }] = await world.unsettled();
  proxy.faults.intercept = (method, [sent]) =>
    method === "eth_sendRawTransaction" &&
    parseTransaction(sent as typeof raw).data === parseTransaction(raw).data
      ? "swallow"
      : undefined;

  const [other, ...later] = await world.submitAll([...(await token.mints(1)), await send(2), await send(3)]);
  await world.waitForStatus("confirmed", other);
  expect(await world.statuses([first, ...later])).toEqual(["submitted", "queued", "queued"]);

  proxy.faults.intercept = undefined;
  await world.waitForStatus("confirmed", first, ...later);
  const logs = await owner.getContractEvents({
    ...token,
    eventName: "Transfer",
    args: { from: holder.address },
    fromBlock: 0n,
  });
  expect(logs.map(({ args }) => args.value)).toEqual(["1", "2", "3"].map((amount) => parseEther(amount)));
});

test("a contract wallet's transfer lands", async () => {
  const { relay } = await transferFrom("TestWallet");
  await world.waitForStatus("confirmed", await world.submit(relay));
  expect(await balanceOf(world.owner, token.address, relay.message.to)).toBe(parseEther("5"));
});

test("a wallet that burns its gas on chain spoils no other, and is charged within its reservation", async () => {
  const { wallet, relay } = await transferFrom("TestMoodyWallet");
  const mints = await token.mints(2);
  swallowSends();
  const [before, burner, after] = await world.submitAll([mints[0], relay, mints[1]]);
  await world.waitForStatus("submitted", before, burner, after);
  expect(await world.unsettled()).toHaveLength(1);
  await write(world.owner, wallet, "setBurnsGas", true);
  await world.clearFaults();

  await eventually(() => world.statuses([before, burner, after])).toEqual([
    "confirmed",
    "failed",
    "confirmed",
  ]);
  const { gasCharged, gasReserved, reason, retries } = await rowOf(burner);
  expect(retries).toBe(0);
  expect(reason).toMatch(/gas|signature/i);
  expect(gasCharged).toBeGreaterThan(0);
  expect(gasCharged).toBeLessThanOrEqual(gasReserved);
});

test("a stuck transaction is replaced with both fees a tenth higher or more", async () => {
  swallowSends();
  const earlier = world.proxy.seen.sent.size;
  const ticket = await submitMint();
  await world.waitForStatus("submitted", ticket);
  await world.owner.mine({ blocks: 1 });
  await eventually(async () => world.proxy.seen.sent.size).toBeGreaterThan(earlier + 1);
  const [old, raised] = [...world.proxy.seen.sent].slice(earlier).map((raw) => parseTransaction(raw));
  expect(raised).toMatchObject({ nonce: old.nonce, data: old.data });
  for (const fee of ["maxFeePerGas", "maxPriorityFeePerGas"] as const)
    expect(Number(raised[fee])).toBeGreaterThanOrEqual(Number(old[fee]) * 1.1);
  await world.clearFaults();
  await world.waitForStatus("confirmed", ticket);
});

test("a stuck transaction that offered no tip is raised too", async () => {
  // Without the node's advice the tip is the gas price less the last base fee, which is nothing while fees fall.
  await setBaseFee("100");
  world.proxy.faults.intercept = (method) => {
    if (method === "eth_maxPriorityFeePerGas") return "refuse";
    return method === "eth_sendRawTransaction" ? "swallow" : undefined;
  };
  const earlier = world.proxy.seen.sent.size;
  await world.waitForStatus("submitted", await submitMint());
  await world.owner.mine({ blocks: 1 });
  await eventually(async () => world.proxy.seen.sent.size).toBeGreaterThan(earlier + 1);
  const offers = [...world.proxy.seen.sent].slice(earlier, earlier + 2).map((raw) => parseTransaction(raw));
  expect(offers.map(({ maxPriorityFeePerGas = 0n }) => maxPriorityFeePerGas)).toEqual([0n, 1n]);
});

test("over the fee ceiling the queue pauses and says so; under it, fees follow the market", async () => {
  swallowSends();
  const sent = await submitMint();
  await world.waitForStatus("submitted", sent);
  await setBaseFee("5000");
  world.proxy.faults.intercept = undefined;
  const queued = await submitMint();
  await reasonOf(queued).toMatch(/ceiling of 1000/);
  expect(await world.statuses([sent, queued])).toEqual(["submitted", "queued"]);

  await setBaseFee("600");
  await world.waitForStatus("confirmed", sent, queued);
  const offers = [...world.proxy.seen.sent].map((raw) => Number(parseTransaction(raw).maxFeePerGas));
  expect(Math.max(...offers)).toBe(Number(parseGwei("1000")));
});

test("empty gas wallets pause the queue and say so, and one refilled wallet resumes it", async () => {
  await world.setGas(0n);
  const ticket = await submitMint();
  await reasonOf(ticket).toMatch(/out of gas funds/);
  expect((await describeRelayer(world.platform)).pause).toContain(world.senders[2]);

  await world.owner.setBalance({ address: world.senders[2], value: parseEther("1") });
  await world.waitForStatus("confirmed", ticket);
  await eventually(async () => (await describeRelayer(world.platform)).pause).toBeNull();
});

test("a wallet that cannot afford to raise a priced-out transaction says so", async () => {
  swallowSends();
  const ticket = await submitMint();
  await world.waitForStatus("submitted", ticket);
  await world.setGas(parseEther("0.01"));
  await setBaseFee("400");
  await reasonOf(ticket).toMatch(/out of gas funds/);
  await world.clearFaults();
  await world.waitForStatus("confirmed", ticket);
});

test("a relay whose nonce a foreign transaction took lands under another", async () => {
  swallowSends();
  const ticket = await submitMint();
  await world.waitForStatus("submitted", ticket);
  const [lost] = await world.unsettled();
  await takeNonce(lost.sender);
  world.proxy.faults.intercept = undefined;
  await world.waitForStatus("confirmed", ticket);
  expect((await rowOf(ticket)).transactionId).not.toBe(lost.id);
});

test("a gap that a reorg opens under a transaction is filled", async () => {
  const { owner } = world;
  const [mint] = await token.mints(1);
  const id = await owner.snapshot();
  for (const sender of world.senders) await takeNonce(sender);
  swallowSends();
  const ticket = await world.submit(mint);
  await world.waitForStatus("submitted", ticket);
  const [{ sender, nonce }] = await world.unsettled();
  await owner.revert({ id });
  world.proxy.faults.intercept = undefined;

  await world.waitForStatus("confirmed", ticket);
  const filler = (await world.transactions()).find((row) => row.sender === sender && row.nonce === nonce - 1);
  expect(parseTransaction(filler?.raw ?? "0x")).toMatchObject({ to: sender.toLowerCase(), gas: 21_000n });
});

test("a reorg between reading a nonce and its receipt does not free the nonce for other calls", async () => {
  const { owner, proxy } = world;
  const [first, second] = await token.mints(2);
  swallowSends();
  const ticket = await world.submit(first);
  await world.waitForStatus("submitted", ticket);
  const [{ id: rowId }] = await world.unsettled();
  const id = await owner.snapshot();
  let reverted: Promise<unknown> | undefined;
  await world.restart(async () => {
    await world.platform.db.execute("update relay_transactions set signed_at = 0 where not settled");
    await owner.sendRawTransaction({ serializedTransaction: (await world.unsettled())[0].raw });
    await owner.mine({ blocks: 1 });
    proxy.faults.intercept = async (method) => {
      if (method !== "eth_getTransactionReceipt") return undefined;
      reverted ??= owner.revert({ id });
      await reverted;
      return undefined;
    };
  });
  await eventually(async () => reverted !== undefined).toBe(true);
  await world.waitForStatus("confirmed", await world.submit(second), ticket);
  await world.clearFaults();
  expect((await rowOf(ticket)).transactionId).toBe(rowId);
});

test("a relay is confirmed only at the configured depth, also one that someone else has just landed", async () => {
  const { owner, platform } = world;
  const chain = platform.chains.get();
  const holder = await token.holder();
  const transfer = await holder.signTransfer({ to: randomAddress(), amount: 1 });
  chain.confirmations = 3;
  onTestFinished(() => {
    chain.confirmations = 0;
  });
  const ours = await submitMint();
  await eventually(async () => (await world.unsettled())[0]?.minedIn ?? 0).toBeGreaterThan(0);
  const { transactionHash } = await signerFor(token.address, owner).submit(transfer);
  const theirs = await world.submit(transfer);

  const afterBlock = async () => {
    await owner.mine({ blocks: 1 });
    await platform.indexer.refresh(31337);
  };
  await afterBlock();
  expect(await world.statuses([ours, theirs])).toEqual(["submitted", "queued"]);
  await afterBlock();
  await world.waitForStatus("confirmed", ours);
  expect(await world.statuses([theirs])).toEqual(["queued"]);
  await afterBlock();
  await eventually(() => world.read(theirs)).toMatchObject({ status: "confirmed", transactionHash });
});

test("on a chain that comes back shorter, confirmed relays land again, whoever had sent them", async () => {
  const { owner } = world;
  const holder = await token.holder();
  const transfer = await holder.signTransfer({ to: randomAddress(), amount: 1 });
  const [mint] = await token.mints(1);
  const id = await owner.snapshot();
  await signerFor(token.address, owner).submit(transfer);
  const tickets = await world.submitAll([transfer, mint]);
  await world.waitForStatus("confirmed", ...tickets);
  await owner.mine({ blocks: 5 });
  await world.clearFaults();

  await world.restart(() => owner.revert({ id }));
  for (const { message } of [transfer, mint])
    await eventually(() => balanceOf(owner, token.address, message.to)).toBe(parseEther("1"));
  await world.waitForStatus("confirmed", ...tickets);
});
