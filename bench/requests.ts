import { setTimeout as sleep } from "node:timers/promises";
import { type Address, maxUint48, parseEther, parseGwei, zeroAddress } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { DAY } from "../lib/protocol/time.ts";
import { planGateway, sendCall } from "../lib/sdk/index.ts";
import { balanceOf, deployToken, randomAddress } from "../test/support/chain.ts";
import { installLive, type LiveChain, type LiveInstall } from "../test/support/live-install.ts";
import * as nodes from "../test/support/nodes/index.ts";
import type { Profile } from "../test/support/nodes/profiles.ts";
import { mintRelay } from "../test/support/relays.ts";
import { type Figure, median } from "./figure.ts";

export const MAX_REQUESTS = { idleDay: 15_000, mint: 40 };

type Tally = { total: number; byMethod: Record<string, number> };

type RequestCount = { blockSeconds: number; idleDay: Tally; mints: Tally[] };

/** Arbitrum, Base and Ethereum, so that each has its own default confirmations. */
const CHAINS = [
  { id: 42161, blockSeconds: 0.25, behaviours: () => [nodes.arbitrumL1Gas()] },
  { id: 8453, blockSeconds: 2, behaviours: () => [nodes.opStackL1Fee()] },
  { id: 1, blockSeconds: 12, behaviours: () => [] },
];
const SETUP_BLOCK_SECONDS = 0.1;
/** The server first indexes the new contracts' history. Those requests do not count as idle ones. */
const WARM_UP_MS = 20_000;
const HEALTH_CHECK_MS = 10_000;

const profiles: Profile[] = CHAINS.map(({ id, blockSeconds, behaviours }) => ({
  name: `${blockSeconds} s blocks`,
  node: {
    id,
    firstBlock: 54_000_000,
    blockSeconds: SETUP_BLOCK_SECONDS,
    baseFee: parseGwei("1"),
    statesKept: 200,
  },
  behaviours: () => [
    nodes.hostedGeth(),
    nodes.logRangeLimit({ blocks: 1_000 }),
    nodes.prunedState(),
    nodes.finality({ safe: 8, finalized: 16 }),
    ...behaviours(),
    nodes.emptyEarlierBlocks({ blockSeconds }),
  ],
}));

async function tally({ proxy }: LiveChain, during: () => Promise<unknown>, scale = 1): Promise<Tally> {
  proxy.requests.reset();
  await during();
  return { total: proxy.requests.total() * scale, byMethod: proxy.requests.byMethod() };
}

/** Gives each chain a sponsored token and its real block time, and bridges the first two. */
async function setUp(server: LiveInstall): Promise<Address[]> {
  const { admin, chains } = server;
  await server.deploy();
  await server.start();
  const { voucherSigner } = await admin.request("GET /api/v1/server");
  const { signer } = await admin.request("GET /api/v1/bridge");

  async function setUpChain({ chainId, direct, node }: LiveChain, index: number) {
    const grant = { address: voucherSigner, budget: "1000", expiry: Number(maxUint48) };
    const { address } = await deployToken(direct, { signer: grant });
    const { gateway, calls } = await planGateway(direct, { signer, admin: direct.account.address });
    for (const call of calls) await sendCall(direct, call);
    await admin.request("POST /api/v1/tokens", { body: { chainId, address } });
    await admin.request("PUT /api/v1/tokens/:address/sponsorship", {
      params: { address },
      body: { chainId, enabled: true },
    });
    node.mining.blockSeconds = CHAINS[index]?.blockSeconds;
    return { address, side: { chainId, gateway } };
  }
  const ready = await Promise.all(chains.map(setUpChain));
  const [near, far] = ready.map(({ side }) => side);
  if (!near || !far) throw new Error("A bridge needs two chains.");
  await admin.request("PUT /api/v1/bridge", {
    body: { sides: [near, far], assets: [{ addresses: [zeroAddress, zeroAddress], minimum: "0.01" }] },
  });
  return ready.map(({ address }) => address);
}

/** Issues a voucher, submits it, and waits for the confirmation and for the relayer to record the gas. */
async function mintOne(
  { admin }: LiveInstall,
  { chainId, direct }: LiveChain,
  token: Address,
): Promise<void> {
  const to = randomAddress();
  const voucher = await admin.contract(token, { chainId }).erc20.signature.generate({ to, quantity: 1 });
  await admin.relays.land(
    { ...mintRelay(token, voucher), chainId },
    { signal: AbortSignal.timeout(180_000) },
  );
  await sleep(3_000);
  if ((await balanceOf(direct, token, to)) !== parseEther("1"))
    throw new Error("The voucher was not minted.");
}

/** Counts the requests that a live server with default settings sends to each node, while idle and then for each mint. */
export async function countRequests({ idleSeconds = 300, mints = 3 } = {}): Promise<RequestCount[]> {
  const server = await installLive(profiles, generatePrivateKey());
  let healthChecks: NodeJS.Timeout | undefined;
  try {
    const tokens = await setUp(server);
    healthChecks = setInterval(() => fetch(`${server.url}/api/health`).catch(() => {}), HEALTH_CHECK_MS);
    await sleep(WARM_UP_MS);
    const count = async (chain: LiveChain, index: number): Promise<RequestCount> => {
      const idleDay = await tally(chain, () => sleep(idleSeconds * 1000), DAY / idleSeconds);
      const counted: Tally[] = [];
      while (counted.length < mints)
        counted.push(await tally(chain, () => mintOne(server, chain, tokens[index] as Address)));
      return { blockSeconds: Number(chain.node.mining.blockSeconds), idleDay, mints: counted };
    };
    return await Promise.all(server.chains.map(count));
  } finally {
    clearInterval(healthChecks);
    await server.stop();
  }
}

export async function measureRequests(): Promise<Figure[]> {
  const common = { unit: "requests", baselineName: "the most allowed", target: "1x or less" };
  return (await countRequests()).flatMap(({ blockSeconds, idleDay, mints }) => [
    {
      ...common,
      name: `An idle day, ${blockSeconds} s blocks`,
      ours: idleDay.total,
      baseline: MAX_REQUESTS.idleDay,
    },
    {
      ...common,
      name: `One sponsored mint, ${blockSeconds} s blocks`,
      ours: median(mints.map(({ total }) => total)),
      baseline: MAX_REQUESTS.mint,
    },
  ]);
}
