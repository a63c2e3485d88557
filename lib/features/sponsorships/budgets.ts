import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Address } from "viem";
import type { Database } from "../../platform/db/database.ts";
import { relays } from "../../platform/relayer/schema.ts";
import type { SponsorshipRow } from "./schema.ts";

/**
 * A token has several daily budgets, each as large as its limits say, so that what strangers can use up never stops
 * anything else. "claims" pays for the vouchers that belong to no campaign.
 */
export type Budget = "open" | "payments" | "claims" | `claims ${string}`;

export const campaignBudget = (campaignId: string): Budget => `claims ${campaignId}`;

export type ContractKey = { chainId: number; address: Address };

/** The cost is in wei. Both count a rollup's L1 fees. */
export type Spending = { gas: number; cost: bigint };

export const sumSpending = (all: Iterable<Spending>): Spending =>
  [...all].reduce((total, { gas, cost }) => ({ gas: total.gas + gas, cost: total.cost + cost }), {
    gas: 0,
    cost: 0n,
  });

export function countsAgainst({ chainId, address }: ContractKey, day: number): SQL | undefined {
  return and(eq(relays.contract, address), eq(relays.day, day), eq(relays.chainId, chainId));
}

/** What a day's relays were charged, with what is reserved for those that are not settled. */
export async function spendingByBudget(
  db: Database,
  contract: ContractKey,
  day: number,
): Promise<Map<string, Spending>> {
  const { budget, gasCharged, gasReserved, gasEarlier, costCharged, costReserved, costEarlier } = relays;
  const rows = await db
    .select({
      budget,
      gas: sql`sum(coalesce(${gasCharged}, ${gasReserved} + ${gasEarlier}))`.mapWith(Number),
      cost: sql`sum(${costEarlier} + case when ${gasCharged} is null then ${costReserved} else ${costCharged} end)`.mapWith(
        BigInt,
      ),
    })
    .from(relays)
    .where(countsAgainst(contract, day))
    .groupBy(budget);
  return new Map(rows.map(({ budget, ...spending }) => [budget, spending]));
}

/** The same for all of a contract's budgets together. */
export async function spendingOn(db: Database, contract: ContractKey, day: number): Promise<Spending> {
  return sumSpending((await spendingByBudget(db, contract, day)).values());
}

/** The limit that one budget would pass if it spent this much, if there is one. */
export function limitPassedBy({ gas, cost }: Spending, terms: SponsorshipRow): "gas" | "cost" | undefined {
  if (gas > terms.dailyGas) return "gas";
  return terms.dailyCost !== null && cost > terms.dailyCost ? "cost" : undefined;
}
