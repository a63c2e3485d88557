import { and, eq, isNull } from "drizzle-orm";
import type { Address } from "viem";
import { newestFirst } from "../../platform/db/block-order.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount, greatest, sum } from "../../protocol/amount.ts";
import type { Funding, Payment } from "../../protocol/api/randomness.ts";
import { AppError } from "../../protocol/errors.ts";
import { LINK } from "../../protocol/randomness/chainlink.ts";
import { toIso } from "../../protocol/time.ts";
import { readConsumer } from "./consumer.ts";
import { isOf } from "./coordinator.ts";
import { type Deadline, readDeadline } from "./deadlines.ts";
import { type Pricing, readPricing } from "./pricing.ts";
import { requireSubscription, type SubscriptionState } from "./read-subscription.ts";
import { vrfRequests } from "./schema.ts";

type WaitingRequest = { id: bigint; payment: Payment; cost: bigint; deadline: Deadline };

/** Anyone can make requests on a subscription of their own, so only the newest are priced. */
const MOST_WAITING = 100;

/** The requests that Chainlink has yet to answer and to bill, newest first. Ours are paid for when they are made. */
async function listWaiting(
  platform: Platform,
  pricing: Pricing,
  subscription: SubscriptionState,
): Promise<WaitingRequest[]> {
  if (pricing.kind === "countersign") return [];
  const rows = await platform.db
    .select()
    .from(vrfRequests)
    .where(
      and(
        isOf(subscription.coordinator),
        eq(vrfRequests.subscriptionId, subscription.id),
        isNull(vrfRequests.output),
      ),
    )
    .orderBy(...newestFirst(vrfRequests))
    .limit(MOST_WAITING);
  const waiting: WaitingRequest[] = [];
  for (const row of rows) {
    const payment = row.paysInLink ? "link" : "coin";
    const cost = await pricing.maxCost({ ...row, payment });
    if (cost !== undefined)
      waiting.push({ id: row.id, payment, cost, deadline: await readDeadline(platform, row) });
  }
  return waiting;
}

const stillOpen = (waiting: WaitingRequest[], payment: Payment): WaitingRequest[] =>
  waiting.filter((request) => request.payment === payment && !request.deadline.hasPassed);

function toFunding(
  { chains }: Platform,
  { id, coordinator, balances }: SubscriptionState,
  payment: Payment,
  costs: bigint[],
  deadline?: Deadline,
): Funding {
  const unit = payment === "link" ? LINK : chains.get(coordinator.chainId).nativeCurrency;
  const needed = sum(costs);
  return {
    subscription: String(id),
    payment,
    symbol: unit.symbol,
    needed: formatAmount(needed, unit),
    balance: formatAmount(balances[payment], unit),
    shortfall: formatAmount(greatest(0n, needed - balances[payment]), unit),
    deadline: deadline ? toIso(deadline.at) : null,
    expired: deadline?.hasPassed ?? false,
  };
}

/** For each currency in which requests wait: what they need together, by the oldest one's deadline. */
export async function fundingOfWaiting(
  platform: Platform,
  subscription: SubscriptionState,
): Promise<Funding[]> {
  const { chainId, address } = subscription.coordinator;
  const waiting = await listWaiting(
    platform,
    await readPricing(platform.chains.get(chainId), address),
    subscription,
  );
  return (["coin", "link"] as const).flatMap((payment) => {
    const open = stillOpen(waiting, payment);
    const costs = open.map(({ cost }) => cost);
    return open.length > 0 ? toFunding(platform, subscription, payment, costs, open.at(-1)?.deadline) : [];
  });
}

/**
 * What a consumer's subscription must hold for its next request, or for `request` if it has made that one. The
 * subscription's other waiting requests draw on the same balance, so they count too.
 */
export async function fundingOfConsumer(
  platform: Platform,
  address: Address,
  query: { chainId?: number; request?: string },
): Promise<Funding> {
  const chain = platform.chains.get(query.chainId);
  const consumer = await readConsumer(chain, address);
  const subscription = await requireSubscription(
    platform,
    { chainId: chain.id, address: consumer.coordinator },
    consumer.subscriptionId,
  );
  const pricing = await readPricing(chain, consumer.coordinator);
  const isPrepaid = pricing.kind === "countersign";
  if (isPrepaid && query.request) return toFunding(platform, subscription, "coin", []);

  const payment = isPrepaid || consumer.nativePayment ? "coin" : "link";
  const cost = await pricing.maxCost({ ...consumer, payment });
  if (cost === undefined) {
    throw new AppError(
      "unsupported_contract",
      `Chainlink would not answer this consumer: its coordinator has dropped the key ${consumer.keyHash}${payment === "link" ? ", or has no price for LINK" : ""}.`,
    );
  }
  await platform.indexer.refresh(chain.id);
  const waiting = await listWaiting(platform, pricing, subscription);
  const own = waiting.find(({ id }) => query.request && id === BigInt(query.request));
  const others = stillOpen(waiting, payment).filter((request) => request !== own);
  return toFunding(
    platform,
    subscription,
    payment,
    [cost, ...others.map((other) => other.cost)],
    own?.deadline,
  );
}
