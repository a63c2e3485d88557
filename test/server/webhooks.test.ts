import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { createWebhook, listDeliveries, removeWebhook } from "../../lib/features/webhooks/manage-webhooks.ts";
import { webhooks } from "../../lib/platform/webhooks/schema.ts";
import { webhookRequest } from "../../lib/protocol/api/webhooks.ts";
import { randomAddress } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, startRelaying } from "../support/relaying.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

/** A registered listener that answers with these statuses, and then with 200. */
async function listen(events?: string[], statuses: number[] = []) {
  const posts = [];
  const server = createServer(async (request, response) => {
    posts.push({ path: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(statuses.shift() ?? 200, { location: "/elsewhere" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`;
  const { id, secret } = await createWebhook(world.platform, webhookRequest.parse({ url, events }));
  onTestFinished(async () => {
    await removeWebhook(world.platform, id);
    server.close().closeAllConnections();
  });
  const verified = async () => posts.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  return { posts, secret, verified };
}

const deliveries = async () => (await listDeliveries(world.platform, { pageSize: 25 })).items;

test("each event arrives signed, at the webhooks that want it", async () => {
  const [all, failures] = [await listen(), await listen(["relay.failed"])];
  const token = await world.sponsoredToken();
  const holder = await token.holder("1");
  const [mint] = await token.mints(1);
  await world.setGas(0n);
  const minted = await world.submit(mint);
  const burned = await world.submit(await holder.signBurn({ amount: 1 }));
  const failed = await world.submit(await holder.signTransfer({ to: randomAddress(), amount: 1 }));
  await world.refillGas();

  await eventually(all.verified).toHaveLength(4);
  const { transactionHash } = await world.read(minted);
  const event = (type: string, data: object) =>
    expect.objectContaining({ type, data: expect.objectContaining(data) });
  const failure = event("relay.failed", { id: failed.id, reason: (await world.read(failed)).reason });
  expect(await all.verified()).toEqual(
    expect.arrayContaining([
      event("voucher.redeemed", { payload: mint.message, transactionHash }),
      event("relay.confirmed", { id: minted.id, transactionHash }),
      event("relay.confirmed", { id: burned.id, wallet: holder.address }),
      failure,
    ]),
  );
  await eventually(failures.verified).toEqual([failure]);
  expect(() => new Webhook(failures.secret).verify(all.posts[0].body, all.posts[0].headers)).toThrow(
    "No matching signature found",
  );
});

test("a redirect is not followed, and the delivery is tried again under its id, over a restart", async () => {
  const { posts, verified } = await listen(["relay.confirmed"], [307]);
  await world.submit((await (await world.sponsoredToken()).mints(1))[0]);
  await eventually(async () => posts.length).toBeGreaterThan(0);
  await world.restart();

  await eventually(deliveries).toMatchObject([{ status: "delivered", attempts: 2 }]);
  const [{ id }] = await deliveries();
  expect(posts).toMatchObject(Array(2).fill({ path: "/hook", headers: { "webhook-id": id } }));
  const [first, second] = await verified();
  expect(second).toEqual(first);
});

test("what lands again after a reorg is announced once", async () => {
  const { posts } = await listen();
  const token = await world.sponsoredToken();
  const [mint] = await token.mints(1);
  const id = await world.owner.snapshot();
  const ticket = await world.submit(mint);
  await eventually(deliveries).toMatchObject(Array(2).fill({ status: "delivered" }));

  await world.owner.revert({ id });
  await world.owner.mine({ blocks: 2 });
  await eventually(token.supply).toBe(1);
  await world.clearFaults();
  await world.waitForStatus("confirmed", ticket);
  expect(await deliveries()).toHaveLength(2);
  expect(posts).toHaveLength(2);
});

test("the database does not hold the secret in the clear", async () => {
  const key = Buffer.from((await listen()).secret.replace("whsec_", ""), "base64");
  const rows = await world.platform.db.select().from(webhooks);
  expect(rows).toHaveLength(1);
  for (const encoding of ["base64", "base64url", "hex"] as const) {
    expect(JSON.stringify(rows)).not.toContain(key.toString(encoding).slice(0, 40));
    expect(Buffer.from(rows[0].sealedSecret, encoding).includes(key)).toBe(false);
  }
});
