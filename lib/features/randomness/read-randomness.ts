import { and, desc, eq } from "drizzle-orm";
import { type Address, formatEther, getContract } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import { newestFirst, olderThan } from "../../platform/db/block-order.ts";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import type { Platform } from "../../platform/platform.ts";
import type { CursorPage } from "../../protocol/api/core/fields.ts";
import type { RandomRequest, RandomRequestQuery, Subscription } from "../../protocol/api/randomness.ts";
import { wordAt } from "../../protocol/chain/vrf.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { getCoordinator, isOf } from "./coordinator.ts";
import { vrfRequests, vrfSubscriptions } from "./schema.ts";

const MOST_SUBSCRIPTIONS = 25;

/** Lists the subscriptions that the logs show, with their present state from the chain. Cancelled ones are left out. */
export async function listSubscriptions(
  platform: Platform,
  query: { chainId?: number; owner: Address },
): Promise<{ items: Subscription[] }> {
  const { chainId, address } = await getCoordinator(platform, query.chainId);
  const { read } = getContract({ address, abi, client: platform.chains.get(chainId).client });
  const { creator, coordinator, block } = vrfSubscriptions;
  const rows = await platform.db
    .select()
    .from(vrfSubscriptions)
    .where(and(eq(creator, query.owner), eq(vrfSubscriptions.chainId, chainId), eq(coordinator, address)))
    .orderBy(desc(block))
    .limit(MOST_SUBSCRIPTIONS);
  const items = rows.map(async ({ id }) => {
    const found = await ifSupported(read.getSubscription([id]));
    if (!found) return [];
    const [link, native, , owner, consumers] = found;
    return {
      id: String(id),
      owner,
      balance: formatEther(native),
      linkBalance: formatEther(link),
      consumers: [...consumers],
    };
  });
  return { items: (await Promise.all(items)).flat() };
}

export async function listRequests(
  platform: Platform,
  { chainId, subscription, cursor, pageSize }: RandomRequestQuery,
): Promise<CursorPage<RandomRequest>> {
  const rows = await platform.db
    .select()
    .from(vrfRequests)
    .where(
      and(
        isOf(await getCoordinator(platform, chainId)),
        eq(vrfRequests.subscriptionId, BigInt(subscription)),
        olderThan(vrfRequests, cursor),
      ),
    )
    .orderBy(...newestFirst(vrfRequests))
    .limit(pageSize + 1);
  return toCursorPage(
    rows,
    pageSize,
    ({ id, consumer, output, delivered, wordCount, requestedIn, answeredIn }) => {
      const answer = delivered ? "delivered" : "refused";
      return {
        id: String(id),
        consumer,
        status: output === null ? "waiting" : answer,
        words:
          output === null
            ? []
            : Array.from({ length: wordCount }, (_, index) => String(wordAt(output, index))),
        requestedIn,
        answeredIn,
      };
    },
  );
}
