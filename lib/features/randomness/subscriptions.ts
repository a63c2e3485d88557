import { and, desc, eq } from "drizzle-orm";
import { type Address, formatEther } from "viem";
import type { Platform } from "../../platform/platform.ts";
import type { Subscription, SubscriptionDetail } from "../../protocol/api/randomness.ts";
import { getCoordinator } from "./coordinator.ts";
import { fundingOfWaiting } from "./funding.ts";
import { readSubscription, requireSubscription, type SubscriptionState } from "./read-subscription.ts";
import { vrfSubscriptions } from "./schema.ts";

const MOST_SUBSCRIPTIONS = 25;

function toSubscription({ id, owner, balances, consumers }: SubscriptionState): Subscription {
  return {
    id: String(id),
    owner,
    balance: formatEther(balances.coin),
    linkBalance: formatEther(balances.link),
    consumers,
  };
}

/** Lists the subscriptions that a wallet owns now, among those that it is known to have owned. */
export async function listSubscriptions(
  platform: Platform,
  query: { chainId?: number; owner: Address },
): Promise<{ items: Subscription[] }> {
  const place = await getCoordinator(platform, query.chainId);
  const { owner, chainId, coordinator, block } = vrfSubscriptions;
  const rows = await platform.db
    .select()
    .from(vrfSubscriptions)
    .where(and(eq(owner, query.owner), eq(chainId, place.chainId), eq(coordinator, place.address)))
    .orderBy(desc(block))
    .limit(MOST_SUBSCRIPTIONS);
  const found = await Promise.all(rows.map(({ id }) => readSubscription(platform, place, id)));
  return { items: found.flatMap((state) => (state?.owner === query.owner ? toSubscription(state) : [])) };
}

export async function showSubscription(
  platform: Platform,
  chainId: number | undefined,
  id: string,
): Promise<SubscriptionDetail> {
  const state = await requireSubscription(platform, await getCoordinator(platform, chainId), BigInt(id));
  return { ...toSubscription(state), waiting: await fundingOfWaiting(platform, state) };
}

/** Puts a subscription first in its owner's list, such as one that is older than the logs that the server has read. */
export async function addSubscription(
  platform: Platform,
  chainId: number | undefined,
  id: string,
): Promise<Subscription> {
  const place = await getCoordinator(platform, chainId);
  const state = await requireSubscription(platform, place, BigInt(id));
  const { number: block } = await platform.chains.get(place.chainId).head.fresh();
  const columns = vrfSubscriptions;
  await platform.db
    .insert(vrfSubscriptions)
    .values({ chainId: place.chainId, coordinator: place.address, id: state.id, owner: state.owner, block })
    .onConflictDoUpdate({
      target: [columns.chainId, columns.coordinator, columns.id, columns.owner],
      set: { block },
    });
  return toSubscription(state);
}
