import { and, eq, exists, gte, or, type SQL, sql } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { DAY, nowSeconds } from "../../protocol/time.ts";
import { type RequestRow, vrfRequests, vrfSubscriptions } from "./schema.ts";

// Anyone can open a subscription on our coordinator, and its fee never reaches the relayer that pays for the answer.
// So the subscriptions that no operator owns share one daily budget of gas.

/** The `budget` of an answer's relay. */
export const ANSWER_BUDGETS = { operator: "operator", open: "open" } as const;

/** True of a request whose subscription an operator owns. On our coordinator, that owner never changes. */
export function isOperators({ db, config }: Platform): SQL<boolean> {
  const { id, chainId, coordinator, owner } = vrfSubscriptions;
  const operators = config.operators.map((operator) =>
    and(eq(owner, operator.address), operator.chainId ? eq(chainId, operator.chainId) : undefined),
  );
  const isItsSubscription = and(
    eq(id, vrfRequests.subscriptionId),
    eq(chainId, vrfRequests.chainId),
    eq(coordinator, vrfRequests.coordinator),
  );
  const owned = db
    .select({ id })
    .from(vrfSubscriptions)
    .where(and(isItsSubscription, or(...operators) ?? sql`false`));
  return exists(owned).mapWith(Boolean);
}

/** An answer counts for all the gas that it may use, until it is charged. The day is the UTC day. */
export async function openGasLeft(
  { db, config }: Platform,
  { chainId, coordinator }: RequestRow,
): Promise<number> {
  const midnight = new Date(Math.floor(nowSeconds() / DAY) * DAY * 1000);
  const gas = sql`coalesce(${relays.gasCharged}, ${relays.gasLimit} + ${relays.reservoir})`;
  const [today] = await db
    .select({ used: sql`coalesce(sum(${gas}), 0)`.mapWith(Number) })
    .from(relays)
    .where(
      and(
        eq(relays.chainId, chainId),
        eq(relays.contract, coordinator),
        eq(relays.budget, ANSWER_BUDGETS.open),
        gte(relays.createdAt, midnight),
      ),
    );
  return config.sponsorLimits.dailyGas - (today?.used ?? 0);
}
