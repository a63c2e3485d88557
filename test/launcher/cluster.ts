import { parseEther } from "viem";
import { expect, onTestFinished } from "vitest";
import { setSponsorship } from "../../lib/features/sponsorships/sponsorship.ts";
import { batcherDeployment } from "../../lib/protocol/chain/batcher.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { startBridging } from "../support/bridging.ts";
import { adminClient } from "../support/http.ts";
import { LONG_POLL, prepareInstance } from "../support/instance.ts";
import { LIVE_ADMIN_KEY, liveEnvironment } from "../support/live.ts";
import { startReverseProxy } from "../support/reverse-proxy.ts";

/** Two live instances on one PostgreSQL, behind one proxy, with a bridge and a sponsored token. */
export async function startCluster(settings: object = {}) {
  const world = await startBridging({ onPostgres: true });
  onTestFinished(() => world.stop());
  await sendCall(world.owner, { ...batcherDeployment, abi: [] });
  for (const address of world.platform.vault.senders)
    await world.owner.setBalance({ address, value: parseEther("100") });
  const token = await world.newToken();
  await setSponsorship(world.platform, token.address, { enabled: true, walletRelays: 5 });
  await world.platform.stop();

  const places = [await prepareInstance(), await prepareInstance()];
  const ports = places.map(({ port }) => port);
  const url = await startReverseProxy(ports);
  const env = {
    ...liveEnvironment(url, { 31337: world.proxy.url, 31338: world.secondProxy.url }),
    DATABASE_URL: world.databaseUrl,
    COUNTERSIGN_CONFIRMATIONS_31337: "1",
    COUNTERSIGN_CONFIRMATIONS_31338: "1",
    COUNTERSIGN_PRIVATE_HOSTS: "127.0.0.1",
    COUNTERSIGN_RATE_LIMIT: "1000000",
    COUNTERSIGN_LOG_LEVEL: "warn",
    ...settings,
  };
  const instances = places.map((here) => {
    const admin = adminClient({ url: here.url, adminKey: LIVE_ADMIN_KEY });
    const isLeading = async () => (await admin("GET /api/metrics")).text.includes("\ncountersign_leader 1");
    return { ...here, admin, isLeading, launcher: here.start([], { env }) };
  });
  await Promise.all(instances.map(({ launcher }) => launcher.ready));
  const leading = () => Promise.all(instances.map(({ isLeading }) => isLeading()));
  await expect.poll(async () => (await leading()).sort(), LONG_POLL).toEqual([false, true]);
  const [leader, follower] = (await leading())[0] ? instances : instances.toReversed();

  return {
    world,
    token,
    url,
    leader,
    follower,
    /** From now on each chain mines once a second. */
    async slowBlocks() {
      for (const { wallet } of [world.near, world.far]) await wallet.setIntervalMining({ interval: 1 });
    },
  };
}
