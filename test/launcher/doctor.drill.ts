import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { keccak256, parseGwei } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { totemHubs } from "../../lib/features/totem-hub/schema.ts";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { createCountersign } from "../../lib/sdk/index.ts";
import { deployToken, fundedWallet, walletOn } from "../support/chain.ts";
import { deployFirstHub } from "../support/first-release.ts";
import { LONG_POLL, prepareInstance, scratchFolder } from "../support/instance.ts";
import { launch } from "../support/launcher.ts";
import { LIVE_ADMIN_KEY, liveEnvironment } from "../support/live.ts";
import { startNodeProxy } from "../support/node-proxy.ts";
import * as node from "../support/nodes/index.ts";
import { createPostgres } from "../support/postgres.ts";
import { makeCertificates } from "../support/tls-postgres.ts";

const KEY = "k3y0fth3n0d3";
const FIRST_BLOCK = 20_000_000;

/** Base, twenty million blocks old, and a URL for each list of behaviours. */
async function startBase(...lists: node.Behaviour[][]) {
  const chain = await node.startNode({
    id: 8453,
    firstBlock: FIRST_BLOCK,
    blockSeconds: 2,
    baseFee: parseGwei("60"),
    statesKept: 300,
  });
  await walletOn(chain.rpc).mine({ blocks: 200, interval: 0 });
  const proxies = await Promise.all(
    lists.map((list) => startNodeProxy(chain.rpc, [node.hostedGeth(), ...list, node.emptyEarlierBlocks()])),
  );
  onTestFinished(async () => void (await Promise.all([chain, ...proxies].map((each) => each.stop()))));
  return { rpc: chain.rpc, proxies, urls: proxies.map(({ url }) => `${url}/v2/${KEY}`) };
}

async function runDoctor(urls: string[], settings: Record<string, string> = {}) {
  const [here, postgres] = [await prepareInstance(), await createPostgres()];
  onTestFinished(async () => void (await postgres.drop()));
  const env = {
    ...liveEnvironment(here.url, { 8453: urls.join() }),
    DATABASE_URL: postgres.url,
    ...settings,
  };
  const doctor = launch(["doctor", "--data", here.data], { env });
  await doctor.exited;
  const output = doctor.output();
  expect(output).not.toMatch(new RegExp(`${KEY}|127\\.0\\.0\\.1`));
  return {
    output,
    line: (subject: string) => output.split("\n").find((line) => line.includes(` Base, ${subject}:`)) ?? "",
    nodeFaults: output.match(/^✗ Base, node \d[^:]*/gm) ?? [],
  };
}

const figureIn = (line: string, before: RegExp) =>
  Number(new RegExp(`${before.source} ([\\d,]+)`).exec(line)?.[1]?.replaceAll(",", ""));

test("finds each node's limits, and a limit that the server copes with is a note", async () => {
  const throttle = node.rateLimit({ retryAfter: 2 });
  let asked = 0;
  const limitOnce = node.behaviour({}, (call, next) => {
    throttle.perSecond = ++asked === 25 ? 0 : Number.POSITIVE_INFINITY;
    return next(call);
  });
  const { proxies, urls } = await startBase(
    [limitOnce, throttle, node.logRangeLimit({ blocks: 10, style: "alchemy" })],
    [
      node.logAddressLimit(),
      node.prunedState(),
      node.prunedHistory({ before: 15_000_000 }),
      node.feeCap(),
      node.finality({ safe: 30, finalized: 90 }),
    ],
    [
      node.loadBalanced({ share: 0.3, blocks: 5, logs: "refuse" }),
      node.logRangeLimit({ blocks: 2_000, style: "polygon cdk" }),
    ],
  );
  const { line, nodeFaults } = await runDoctor(urls);
  expect(nodeFaults).toEqual([]);

  expect(line("node 1, log range")).toMatch(/^! .* At most 10 blocks in one request.* 4,320 requests/);
  expect(line("node 1, rate limit")).toMatch(/^! .* compute units per second/);
  expect(throttle.impatient).toBe(0);
  expect(line("node 1, history")).toMatch(/^✓/);
  expect(line("node 1, cost")).toMatch(/^!/);
  expect(figureIn(line("node 1, cost"), /about/)).toBeGreaterThan(15_000);

  expect(line("node 2, log range")).toContain("At least 10,000 blocks");
  expect(line("node 2, log filter")).toContain("At most 1,000 addresses");
  expect(figureIn(line("node 2, state"), /about/)).toBeCloseTo(128, -1.3);
  expect(figureIn(line("node 2, history"), /about/) / 15e6).toBeCloseTo(1, 2);
  expect(line("node 2, fee cap")).toMatch(/^! .* at most 1 ETH in fees, which is [\d,]+ gas/);
  expect(figureIn(line("node 2, confirmations"), /"finalized" is/)).toBeCloseTo(90, -1);
  expect(line("node 2, lag")).toMatch(/^✓/);
  expect(figureIn(line("node 2, cost"), /about/)).toBeLessThanOrEqual(15_000);

  expect(line("node 3, lag")).toMatch(/^! .* jumped back/);
  expect(line("node 3, log range")).toContain("At most 2,000 blocks");
  expect(line("free plans")).toMatch(/\d+% of Alchemy's.*\d+% of Infura's/);
  for (const { requests } of proxies.slice(1)) expect(requests.total()).toBeLessThan(150);
});

test("what one node cannot do is a note while a spare can, and a fault when none can", async () => {
  const lacking = () => [node.withoutMethods("eth_getLogs"), node.finality({ safe: null })];
  const { rpc, proxies, urls } = await startBase(lacking(), []);
  const settings = { COUNTERSIGN_CONFIRMATIONS_8453: "safe" };
  const stale = await startNodeProxy(rpc, [
    node.frozenHead({ head: FIRST_BLOCK - 100 }),
    node.emptyEarlierBlocks(),
  ]);
  onTestFinished(stale.stop);
  const spent = await startNodeProxy(rpc, [node.rateLimit({ retryAfter: 3_600 })]);
  onTestFinished(spent.stop);

  const [spared, alone] = await Promise.all([
    runDoctor([...urls, stale.url, spent.url], settings),
    runDoctor(urls.slice(0, 1), settings),
  ]);
  expect(spared.nodeFaults).toEqual([]);
  for (const subject of ["node 1, log range", "node 1, confirmations", "node 3, head"])
    expect(spared.line(subject)).toMatch(/^! .*another node stands in for it\.$/);
  expect(spared.output).toMatch(/Node 4 refuses: Your app has exceeded/);
  expect(alone.nodeFaults).toEqual(["✗ Base, node 1, confirmations", "✗ Base, node 1, log range"]);
  expect(alone.line("node 1, confirmations")).toContain("Set COUNTERSIGN_CONFIRMATIONS_8453 to a number");
  for (const raw of proxies[0].seen.sent)
    await expect(walletOn(rpc).getTransaction({ hash: keccak256(raw) })).rejects.toThrow(
      "could not be found",
    );
  expect(proxies[0].seen.sent.size).toBe(2);
});

test("a URL whose nodes lag by more than the server allows for is a fault", async () => {
  const { rpc } = await startBase();
  const behind = node.loadBalanced({ share: 0.3, blocks: 5 });
  const proxy = await startNodeProxy(rpc, [behind, node.emptyEarlierBlocks()]);
  onTestFinished(proxy.stop);
  await walletOn(rpc).mine({ blocks: 5, interval: 3 });
  const { line } = await runDoctor([proxy.url], { COUNTERSIGN_LAG_SECONDS_8453: "2" });
  expect(line("node 1, lag")).toMatch(/^✗ .* Raise COUNTERSIGN_LAG_SECONDS_8453 above/);
});

test("a node's certificate from an unknown authority names a cure that works", async () => {
  const folder = scratchFolder();
  makeCertificates(folder);
  const [cert, key] = ["server.crt", "server.key"].map((name) => readFileSync(join(folder, name)));
  const server = createServer({ cert, key }, (_, response) =>
    response.setHeader("content-type", "application/json").end('{"result":"0x1"}'),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const urls = [`https://localhost:${(server.address() as AddressInfo).port}`];

  const [refused, trusted] = await Promise.all([
    runDoctor(urls),
    runDoctor(urls, { NODE_EXTRA_CA_CERTS: join(folder, "ca.crt") }),
  ]);
  expect(refused.line("nodes")).toContain("Set NODE_EXTRA_CA_CERTS");
  expect(trusted.line("nodes")).toContain("Node 1 is on chain 1.");
});

test("prints what a running server cannot get past, whether it asks the server or the database", async () => {
  const [chain, here, postgres] = await Promise.all([
    node.startNode({ id: 777, blockSeconds: 0.5 }),
    prepareInstance(),
    createPostgres(),
  ]);
  const refusal = node.behaviour({}, (call, next) =>
    call.method === "eth_getLogs" &&
    Number(call.params[0].fromBlock) <= 1 &&
    JSON.stringify(call).includes(token)
      ? node.errorReply(`the index of ${KEY} is damaged`)
      : next(call),
  );
  const token = (await deployToken(await fundedWallet(chain.rpc))).address.toLowerCase() as `0x${string}`;
  const proxy = await startNodeProxy(chain.rpc, [node.logAddressLimit({ addresses: 1 }), refusal]);
  onTestFinished(async () => void (await Promise.all([proxy.stop(), chain.stop(), postgres.drop()])));
  const env = { ...liveEnvironment(here.url, { 777: `${proxy.url}/${KEY}` }), DATABASE_URL: postgres.url };
  await here.start([], { env }).ready;
  const { request } = createCountersign({ url: here.url, apiKey: LIVE_ADMIN_KEY });
  const wallet = await fundedWallet(chain.rpc);
  for (const address of [token, (await deployToken(wallet)).address, (await deployToken(wallet)).address])
    await request("POST /api/v1/tokens", { body: { address, fromBlock: 0 } });
  await expect
    .poll(async () => (await request("GET /api/v1/problems")).items, { ...LONG_POLL, interval: 250 })
    .not.toEqual([]);

  const doctors = [here.data, scratchFolder()].map((data) =>
    launch(["doctor", "--data", data, "--port", `${here.port}`], { env }),
  );
  for (const { exited, output } of doctors) {
    expect(await exited).toBe(1);
    expect(output()).toMatch(/^✗ Server, Chain 777: .*the index of <hidden> is damaged/m);
    expect(output()).toContain("the 3 contracts that are followed take 3 requests");
  }
});

test("says what a hub from the first release lacks", async () => {
  const [chain, here, postgres] = await Promise.all([
    node.startNode({ id: 777 }),
    prepareInstance(),
    createPostgres(),
  ]);
  onTestFinished(async () => void (await Promise.all([chain.stop(), postgres.drop()])));
  const addresses = await deployFirstHub(await fundedWallet(chain.rpc));
  const { db, close } = await openDatabase({ url: postgres.url, folder: "", migrations: "migrations" });
  await db.insert(totemHubs).values({ chainId: 777, addresses }).finally(close);

  const env = { ...liveEnvironment(here.url, { 777: chain.rpc }), DATABASE_URL: postgres.url };
  const doctor = launch(["doctor", "--data", here.data], { env });
  await doctor.exited;
  expect(doctor.output()).toMatch(
    /^! Chain 777, Totems hub: This hub is from the first release.*hide a mint/m,
  );
});
