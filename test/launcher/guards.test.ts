import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { clientAddressOf } from "../../lib/platform/http/client-address.ts";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { randomAddress } from "../support/chain.ts";
import { copyTemplate } from "../support/folders.ts";
import { adminClient, httpClient } from "../support/http.ts";
import { LONG_POLL, prepareInstance } from "../support/instance.ts";
import { launch } from "../support/launcher.ts";
import { LIVE_ADMIN_KEY, liveEnvironment } from "../support/live.ts";
import { serve } from "../support/serve.ts";

const RPC_KEY = "k3y0fth3n0d3";

/** Its node quotes the key when it refuses a call, as hosted ones do. */
async function startLive(settings: object = {}) {
  const [node, here] = await Promise.all([startAnvil({ port: 0, id: 777 }), prepareInstance()]);
  onTestFinished(() => node.stop());
  const hosted = await serve(async (request) => {
    const body = await request.text();
    const message = `${RPC_KEY} is over its quota; see ${request.url}`;
    return /eth_(getBalance|call)/.test(body)
      ? Response.json({ id: 1, error: { code: -32000, message, data: { key: RPC_KEY } } })
      : fetch(node.rpc, { method: "POST", headers: { "content-type": "application/json" }, body });
  });
  copyTemplate("database", join(here.data, "database"));
  const launcher = here.start([], {
    env: { ...liveEnvironment(here.url, { 777: `${hosted}/v2/${RPC_KEY}` }), ...settings },
  });
  await launcher.ready;
  const admin = adminClient({ url: here.url, adminKey: LIVE_ADMIN_KEY });
  async function withPolicy(type: string) {
    const { accessToken } = (await admin("POST /api/v1/access-tokens", { policies: [{ type }] })).body;
    return httpClient(here.url, { authorization: `Bearer ${accessToken}` });
  }
  return { launcher, admin, withPolicy, url: here.url };
}

test("an address gets its requests for the minute, on routes and pages alike", async () => {
  const { url, admin, withPolicy } = await startLive({
    COUNTERSIGN_RATE_LIMIT: "3",
    COUNTERSIGN_PROXIES: "1",
  });
  const from = (address: string) =>
    httpClient(url, { "x-forwarded-for": address, "x-countersign-client": `${Math.random()}` });
  const backend = await withPolicy("eoa:read");
  await expect.poll(() => new Date().getSeconds(), LONG_POLL).toBeLessThan(54);
  for (const forged of ["192.0.2.7", "192.0.2.8", "192.0.2.9"])
    expect((await from(`${forged}, 192.0.2.1`)("GET /api/v1/server")).status).toBe(200);

  for (const route of ["GET /api/v1/server", "GET /tokens", "GET /api/auth/csrf"]) {
    const { status, headers, body } = await from("192.0.2.1")(route);
    expect([status, body.error.code]).toEqual([429, "rate_limited"]);
    expect(Number(headers.get("retry-after"))).toBeGreaterThan(0);
  }
  expect((await from("192.0.2.1")("GET /api/health")).status).toBe(200);
  expect((await from("192.0.2.2")("GET /api/v1/server")).status).toBe(200);
  for (const client of [admin, backend])
    expect((await client("GET /api/v1/keys", undefined, { "x-forwarded-for": "192.0.2.1" })).status).toBe(
      200,
    );
});

test("an address cannot use up the provider's quota with batches, or another address's share of it", async () => {
  const { url } = await startLive({ COUNTERSIGN_RATE_LIMIT: "4", COUNTERSIGN_PROXIES: "1" });
  const batch = Array.from({ length: 20 }, (_, id) => ({ id, method: "eth_chainId", params: [] }));
  const askFrom = (address: string) =>
    httpClient(url, { "x-forwarded-for": address })("POST /api/rpc/777", batch);
  await expect.poll(() => new Date().getSeconds(), LONG_POLL).toBeLessThan(54);
  expect((await askFrom("192.0.2.1")).status).toBe(200);
  const refused = await askFrom("192.0.2.1");
  expect([refused.status, refused.body.error.message]).toEqual([
    429,
    expect.stringContaining("20 requests to a chain's node"),
  ]);
  expect((await askFrom("192.0.2.2")).status).toBe(200);
});

test.each([
  ["192.0.2.1", 0, "127.0.0.1"],
  ["192.0.2.1, 192.0.2.2", 1, "192.0.2.2"],
  ["192.0.2.1:4711, 192.0.2.2", 2, "192.0.2.1"],
  ["[2001:db8:1:2:3::9]:80", 1, "2001:db8:1:2"],
  ["nonsense", 1, "unknown"],
  [undefined, 1, "127.0.0.1"],
])("the client of %s behind %i proxies is %s", (forwarded, proxies, client) => {
  const request = {
    headers: { "x-forwarded-for": forwarded },
    socket: { remoteAddress: "::ffff:127.0.0.1" },
  };
  expect(clientAddressOf(request, proxies)).toBe(client);
});

test("metrics need a token, and neither they, a reply nor the log shows a secret", async () => {
  const { url, admin, launcher, withPolicy } = await startLive();
  const stranger = httpClient(url);
  const forwarded = await stranger("POST /api/rpc/777", { method: "eth_call", params: [] });
  expect(forwarded.body.error.message).toBe("<hidden> is over its quota; see <url>");
  const failed = await admin("GET /api/v1/relayer");
  expect(failed.body.error.code).toBe("chain_unavailable");
  expect((await stranger(`GET /mint/777/${randomAddress()}`)).status).toBeGreaterThanOrEqual(404);
  const voucherId = crypto.randomUUID();
  await stranger(`GET /api/v1/vouchers/${voucherId}`);

  expect((await stranger("GET /api/metrics")).status).toBe(401);
  const { text } = await (await withPolicy("metrics:read"))("GET /api/metrics");
  expect(text).toContain('countersign_request_seconds_count{route="GET /api/v1/relayer",status="503"} 1');
  expect(text).toContain('countersign_relays_waiting{chain="777"} 0');
  expect(text).toContain('countersign_bridge_messages_stuck{chain="777"} 0');

  await launcher.kill();
  const lines = launcher
    .output()
    .match(/^\{.*/gm)
    ?.map((line) => JSON.parse(line));
  expect(lines).toContainEqual(expect.objectContaining({ route: "GET /api/v1/vouchers/:id", status: 404 }));
  expect(lines).toContainEqual(expect.objectContaining({ msg: "A chain's node did not answer" }));
  for (const secret of [RPC_KEY, LIVE_ADMIN_KEY, voucherId, "vt_act_"])
    expect([launcher.output(), text, forwarded.text, failed.text].join()).not.toContain(secret);
});

test("the previous admin key still works, and a login cannot reach a private address", async () => {
  const adminKey = "p".repeat(32);
  const { url } = await startLive({ COUNTERSIGN_PREVIOUS_ADMIN_KEY: adminKey });
  let calls = 0;
  const endpoint = await serve(() => Response.json({ userId: `${++calls}` }));
  const saved = await adminClient({ url, adminKey })("PATCH /api/v1/logins", {
    endpoint: { name: "Game", url: endpoint },
  });
  expect(saved.status).toBe(200);
  const refused = await httpClient(url)("POST /api/v1/wallet/login", {
    strategy: "auth_endpoint",
    payload: "a",
  });
  expect([refused.text, calls]).toEqual([expect.stringContaining("private"), 0]);
});

describe("live mode refuses", () => {
  const valid = liveEnvironment("https://tokens.example.test", { 777: "http://127.0.0.1:1" });
  test.each([
    ["COUNTERSIGN_OPERATORS", "0x70997970C51812dc3A010C7d01b50e0d17dc79C8", "well-known development key"],
    [
      "COUNTERSIGN_SECRET",
      "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80",
      "well-known",
    ],
    ["COUNTERSIGN_ADMIN_KEY", `${"test ".repeat(11)}junk`, "well-known"],
    ["COUNTERSIGN_RATE_LIMIT", "0", ""],
    ["COUNTERSIGN_LOG_LEVEL", "loud", "Give debug"],
    ["DATABASE_URL", "mysql://127.0.0.1", "postgres://"],
  ])("%s=%s", async (name, value, cause) => {
    await expect(readEnvironment({ ...valid, [name]: value }, () => {})).rejects.toThrow(
      new RegExp(`${name}: .*${cause}`),
    );
  });

  test("a development key as the deployer", async () => {
    const [{ data }, node] = await Promise.all([prepareInstance(), startAnvil({ port: 0, id: 777 })]);
    onTestFinished(() => node.stop());
    const COUNTERSIGN_DEPLOYER_KEY = "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";
    const launcher = launch(["deploy", "--data", data], {
      env: { ...valid, COUNTERSIGN_RPC_777: node.rpc, COUNTERSIGN_DEPLOYER_KEY },
    });
    expect([await launcher.exited, launcher.output()]).toEqual([
      1,
      expect.stringContaining("well-known development key"),
    ]);
  });

  test("a database that is not there, without showing its password", async () => {
    const here = await prepareInstance();
    const node = await startAnvil({ port: 0, id: 777 });
    onTestFinished(() => node.stop());
    const DATABASE_URL = `postgres://me:hush@127.0.0.1:${here.chainPort}/countersign`;
    const launcher = here.start([], {
      env: { ...liveEnvironment(here.url, { 777: node.rpc }), DATABASE_URL },
    });
    expect(await launcher.exited).toBe(1);
    expect(launcher.output()).toContain("DATABASE_URL: The database cannot be reached");
    expect(launcher.output()).not.toContain("hush");
  });
});
