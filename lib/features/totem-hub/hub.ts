import { eq } from "drizzle-orm";
import { getContract } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Database } from "../../platform/db/database.ts";
import { requireDeployment } from "../../platform/indexer/find-deployment.ts";
import { followFrom } from "../../platform/indexer/following.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Hub, HubRequest } from "../../protocol/api/totems.ts";
import { AppError } from "../../protocol/errors.ts";
import { totemsAbi } from "../../protocol/generated/totems.abi.ts";
import { totemHubs } from "./schema.ts";

export async function findHub(db: Database, chainId: number): Promise<Hub | undefined> {
  return (await db.select().from(totemHubs).where(eq(totemHubs.chainId, chainId)))[0];
}

export async function describeHub({ db, chains }: Platform, chainId?: number): Promise<{ hub: Hub | null }> {
  return { hub: (await findHub(db, chains.get(chainId).id)) ?? null };
}

export async function getHub({ db, chains }: Platform, chainId?: number): Promise<Hub> {
  const chain = chains.get(chainId);
  const hub = await findHub(db, chain.id);
  if (hub) return hub;
  throw new AppError(
    "not_found",
    `${chain.name} has no Totems hub. An operator can deploy one from the Totems page.`,
  );
}

/** A chain keeps its first hub, since tickers and balances mean nothing on another hub. */
export async function registerHub(
  platform: Pick<Platform, "db" | "commit"> & { chains: Pick<Platform["chains"], "get"> },
  { chainId, addresses, fromBlock }: HubRequest,
): Promise<Hub> {
  const chain = platform.chains.get(chainId);
  const { read } = getContract({ address: addresses.totems, abi: totemsAbi, client: chain.client });
  const bound = await ifSupported(Promise.all([read.marketContract(), read.relayFactory(), read.proxyMod()]));
  if (bound?.join() !== [addresses.market, addresses.totemRelayFactory, addresses.proxyMod].join()) {
    throw new AppError(
      "unsupported_contract",
      `${addresses.totems} on ${chain.name} is not a hub with this market, relay factory and proxy mod.`,
    );
  }
  const isKnown = Boolean(await findHub(platform.db, chain.id));
  const first =
    fromBlock ?? (isKnown ? null : await requireDeployment(chain, addresses.market, "the Totems market"));

  return platform.commit(async (tx) => {
    await tx.insert(totemHubs).values({ chainId: chain.id, addresses }).onConflictDoNothing();
    const hub = (await findHub(tx, chain.id)) as Hub;
    if (hub.addresses.totems !== addresses.totems) {
      throw new AppError("already_exists", `${chain.name} already has the hub ${hub.addresses.totems}.`);
    }
    for (const address of [addresses.totems, addresses.market])
      await followFrom(tx, { chainId: chain.id, address }, first);
    return hub;
  });
}
