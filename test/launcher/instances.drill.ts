import { createHash, randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { NO_OPTIONS } from "../support/bridging.ts";
import { balanceOf, fundedWallet, randomAddress, walletOn, write } from "../support/chain.ts";
import { adminClient, httpClient, signIn } from "../support/http.ts";
import { isListening, LONG_POLL } from "../support/instance.ts";
import { LIVE_ADMIN_KEY } from "../support/live.ts";
import { expectOneBatchPerNonce } from "../support/node-proxy.ts";
import { pay, signFor, termsAt } from "../support/paying.ts";
import { query } from "../support/postgres.ts";
import { signerFor } from "../support/relaying.ts";
import { mintRelay } from "../support/relays.ts";
import { serve } from "../support/serve.ts";
import { encode } from "../support/x402.ts";
import { startCluster } from "./cluster.ts";

const LOAD_MS = 12_000;
const times = <Item>(count: number, make: (index: number) => Item | Promise<Item>) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));

/** As a client does that got no answer. */
async function insist<Reply extends { status: number }>(
  ask: () => Promise<Reply>,
  isDone = (reply: Reply) => reply.status < 502,
) {
  for (;;) {
    const reply = await ask().catch(() => undefined);
    if (reply && isDone(reply)) return reply;
    await sleep(200);
  }
}

const spread = <Item, Outcome>(items: Item[], run: (item: Item) => Promise<Outcome>) =>
  Promise.all(items.map((item, index) => sleep((LOAD_MS * index) / items.length).then(() => run(item))));

/** A frozen leader wakes in the middle of a step, after its lease has gone to the other. */
const mishaps = {
  killed: ({ kill }) => kill("SIGKILL"),
  async frozen({ pid }) {
    process.kill(pid, "SIGSTOP");
    await sleep(9_000);
    process.kill(pid, "SIGCONT");
  },
};

test.each(Object.keys(mishaps))(
  "the leader is %s under load: no limit is passed, and all that was accepted lands once",
  async (mishap) => {
    const { world, token, url, leader, follower, slowBlocks } = await startCluster();
    const { owner, near, far } = world;
    const [admin, stranger] = [adminClient({ url, adminKey: LIVE_ADMIN_KEY }), httpClient(url)];
    const [contract, payTo, spentTo, bridgedTo] = [
      token.address,
      randomAddress(),
      randomAddress(),
      randomAddress(),
    ];
    async function holder() {
      const wallet = walletOn(world.rpc);
      await write(owner, token, "mint", wallet.account.address, parseEther("20"));
      return wallet;
    }

    const announced = new Set<string>();
    const hook = await serve(async (request) => {
      announced.add((await request.json()).data.id);
      return new Response();
    });
    await admin("POST /api/v1/webhooks", { url: hook, events: ["relay.confirmed"] });
    const terms = { name: "Race", contract, rule: { kind: "anyone" }, quota: "1", budget: "30" };
    const campaign = (await admin("POST /api/v1/campaigns", terms)).body;
    const claimants = await times(45, async () => (await signIn(url, walletOn(world.rpc).account)).client);
    const requests = await times(300, () => ({ to: randomAddress(), quantity: "1" }));
    const { vouchers } = (await admin("POST /api/v1/vouchers/batch", { contract, requests })).body;
    const spender = signerFor(contract, await holder());
    const transfers = await times(12, () => spender.signTransfer({ to: spentTo, amount: "1" }));
    const paywall = (
      await admin("POST /api/v1/paywalls", {
        slug: "race",
        title: "Race",
        asset: contract,
        price: "1",
        payTo,
        text: "Paid",
      })
    ).body;
    const payments = [];
    while (payments.length < 24) payments.push(await signFor(await holder(), await termsAt(paywall.url)));
    const depositors = await times(12, () => fundedWallet(world.rpc));
    const [refuser, refundedTo] = [await far.receiver(), randomAddress()];
    await write(far.wallet, refuser, "setRefuses", true);
    const supply = () => owner.readContract({ ...token, functionName: "totalSupply" });
    const minted = await supply();
    await slowBlocks();

    const relay = (body: object) => insist(() => stranger("POST /api/v1/relays", body));
    const [claims, mints, spends, purchases] = await Promise.all([
      spread(claimants, async (client) => {
        const replies = await times(3, () =>
          insist(() => client(`POST /api/v1/campaigns/${campaign.id}/claim`, {})),
        );
        const issued = replies.filter(({ status }) => status < 300).map(({ body }) => body);
        if (issued[0]) await relay(mintRelay(contract, issued[0]));
        return new Set(issued.map(({ id }) => id)).size;
      }),
      spread(vouchers, (voucher) => times(2, () => relay(mintRelay(contract, voucher)))),
      Promise.all(transfers.map(relay)),
      spread(payments, (payment) =>
        times(2, () =>
          insist(
            () => pay(paywall.url, payment, { prefer: "wait=5" }),
            ({ status }) => status === 200,
          ),
        ),
      ),
      spread(depositors, (wallet) =>
        wallet.writeContract({
          ...near.gateway,
          functionName: "deposit",
          args: [
            depositors.indexOf(wallet) % 3 ? bridgedTo : refuser.address,
            { ...NO_OPTIONS, revertAddress: refundedTo },
          ],
          value: parseEther("1"),
          chain: null,
        }),
      ),
      expect
        .poll(supply, LONG_POLL)
        .toBeGreaterThan(minted + parseEther("40"))
        .then(() => mishaps[mishap](leader.launcher)),
    ]);
    expect(claims.toSorted()).toEqual([...Array(15).fill(0), ...Array(30).fill(1)]);
    expect(new Set(mints.flat().map(({ status }) => status))).toEqual(new Set([202]));
    expect(spends.filter(({ status }) => status === 202)).toHaveLength(5);
    expect(new Set(purchases.flat().map(({ text }) => text))).toEqual(new Set(["Paid"]));

    await expect.poll(() => near.balance(refundedTo), LONG_POLL).toBe(parseEther("4"));
    const counts = async () => (await follower.admin("GET /api/v1/relayer")).body.counts;
    const slowly = { ...LONG_POLL, interval: 500 };
    await expect
      .poll(counts, slowly)
      .toEqual({ queued: 0, submitted: 0, failed: 0, confirmed: 30 + 300 + 5 + 24 + 4 });
    await expect.poll(() => announced.size, slowly).toBe(30 + 300 + 5 + 24 + 12 + 4);
    if (mishap === "killed") expect(await follower.isLeading()).toBe(true);
    expect(await supply()).toBe(minted + parseEther("330"));
    expect(await balanceOf(owner, contract, spentTo)).toBe(parseEther("5"));
    expect(await balanceOf(owner, contract, payTo)).toBe(parseEther("24"));
    expect([await far.balance(bridgedTo), await near.balance(refundedTo)]).toEqual([
      parseEther("8"),
      parseEther("4"),
    ]);
    expect((await follower.admin(`GET /api/v1/campaigns/${campaign.id}`)).body).toMatchObject({
      claimed: "30",
      claimCount: 30,
    });
    const { items } = (await follower.admin(`GET /api/v1/tokens/${contract}/holders`)).body;
    expect(items).toContainEqual(expect.objectContaining({ address: payTo, balance: "24" }));
    for (const proxy of [world.proxy, world.secondProxy]) await expectOneBatchPerNonce(proxy);
    expect(follower.launcher.output()).not.toContain('"level":50');
  },
  400_000,
);

test("instances share uploads and revocations, outlive their connections, and drain when stopped", async () => {
  const { world, token, leader, follower, slowBlocks } = await startCluster();
  const { id, accessToken } = (
    await leader.admin("POST /api/v1/access-tokens", { policies: [{ type: "eoa:read" }] })
  ).body;
  const read = async () =>
    (await adminClient({ url: follower.url, adminKey: accessToken })("GET /api/v1/keys")).status;
  expect(await read()).toBe(200);
  await leader.admin(`DELETE /api/v1/access-tokens/${id}`);
  expect(await read()).toBe(401);

  const bytes = randomBytes(2.5 * 2 ** 20);
  const hash = createHash("sha256").update(bytes).digest("hex");
  await follower.admin(`PUT /api/v1/files/${hash}`, bytes);
  const terms = { slug: "file", title: "File", asset: token.address, price: "1", payTo: randomAddress() };
  expect(
    (await leader.admin("POST /api/v1/paywalls", { ...terms, file: { hash, name: "a.bin" } })).status,
  ).toBe(201);

  await query(
    world.databaseUrl,
    "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()",
  );
  for (const { admin } of [leader, follower])
    await expect.poll(async () => (await admin("GET /api/health")).status, LONG_POLL).toBe(200);

  const payer = walletOn(world.rpc);
  await write(world.owner, token, "mint", payer.account.address, parseEther("1"));
  await world.owner.setAutomine(false);
  const paid = `${leader.url}/api/paid/file`;
  const headers = { "payment-signature": encode(await signFor(payer, await termsAt(paid))) };
  const download = fetch(paid, { headers }).then((response) => response.arrayBuffer());
  await expect
    .poll(async () => (await follower.admin("GET /api/v1/relayer")).body.counts.submitted, LONG_POLL)
    .toBe(1);
  const exited = leader.launcher.kill();
  await expect.poll(() => isListening(leader.port), LONG_POLL).toBe(false);
  await slowBlocks();
  expect(Buffer.from(await download).equals(bytes)).toBe(true);
  expect(await exited).toBe(0);
  await expect.poll(follower.isLeading, LONG_POLL).toBe(true);
}, 300_000);

test("a caller's requests to one instance count on the other", async () => {
  const { world, leader, follower } = await startCluster({ COUNTERSIGN_RATE_LIMIT: "40" });
  const counted = async () =>
    (await query(world.databaseUrl, "select coalesce(max(count), 0) as most from request_counts")).rows[0]
      .most;
  const ask = async ({ url }) => (await fetch(`${url}/api/v1/server`)).status;
  await expect.poll(() => new Date().getSeconds(), LONG_POLL).toBeLessThan(40);
  expect(new Set(await times(39, () => ask(leader)))).toEqual(new Set([200]));
  await expect.poll(counted, LONG_POLL).toBe(39);
  expect(await ask(follower)).toBe(200);
  await expect.poll(counted, LONG_POLL).toBe(40);
  await expect.poll(() => ask(follower), { interval: 1_000, timeout: 15_000 }).toBe(429);
}, 300_000);
