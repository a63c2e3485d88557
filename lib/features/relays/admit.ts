import { and, count, not } from "drizzle-orm";
import type { Address } from "viem";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import {
  enqueueRelays,
  findRetriable,
  hasCostNothing,
  type NewRelay,
  renewQueued,
  takenIds,
} from "../../platform/relayer/queue/enqueue.ts";
import type { Passed } from "../../platform/relayer/queue/preflight.ts";
import { hasOverrun, relays } from "../../platform/relayer/schema.ts";
import { shortAddress } from "../../protocol/address.ts";
import type { Unit } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { DAY, toIso } from "../../protocol/time.ts";
import {
  type Budget,
  type ContractKey,
  countsAgainst,
  limitPassedBy,
  type Spending,
  spendingByBudget,
  sumSpending,
} from "../sponsorships/budgets.ts";
import { type SponsorshipRow, sponsorships } from "../sponsorships/schema.ts";
import { isSponsorshipOf, lockSponsorship, today } from "../sponsorships/sponsorship.ts";

/** A relay that has passed its preflight, and the budget that would pay for it. */
export type Candidate = Passed & { budget: Budget };

/**
 * Queues as many of one token's relays as its limits allow, and returns an error for each of the others, by its id. The
 * sponsorship's row is locked, and each relay reserves the most that it can cost at today's prices. So no limit can be
 * passed by racing, or by a call that burns its gas.
 */
export async function admitRelays(
  tx: Database,
  token: ContractKey & Unit,
  candidates: Candidate[],
  limitWallets: boolean,
): Promise<Map<string, AppError>> {
  const terms = await lockSponsorship(tx, token);
  const ids = candidates.map(({ relay }) => relay.id);
  const taken = await takenIds(tx, ids);
  const retriable = taken.size > 0 ? await findRetriable(tx, ids) : new Set<string>();
  const day = today();
  const resets = `It starts afresh at ${toIso((day + 1) * DAY)}.`;
  const spent = await spentBefore(tx, token, terms, day, candidates);
  const used = limitWallets ? await relaysByWallet(tx, token, day, candidates) : new Map<Address, number>();

  /** Takes a new relay out of its wallet's limit and its budget, or says why it does not fit. */
  function charge({ relay: { wallet, gasReserved, costReserved }, budget }: Candidate): AppError | undefined {
    const walletRelays = (used.get(wallet) ?? 0) + 1;
    if (limitWallets && walletRelays > terms.walletRelays) {
      const message = `${shortAddress(wallet)} has reached its limit of ${terms.walletRelays} sponsored ${token.symbol} transactions a day. ${resets}`;
      return new AppError("wallet_limit_reached", message);
    }
    const { gas = 0, cost = 0n } = spent.get(budget) ?? {};
    const after = { gas: gas + gasReserved, cost: cost + costReserved };
    const limit = limitPassedBy(after, terms);
    if (limit) {
      const message =
        limit === "gas"
          ? `Today's gas budget for ${token.symbol} is used up.`
          : `Today's budget for ${token.symbol} has too little left to pay for this at the current gas price.`;
      return new AppError("gas_budget_exhausted", `${message} ${resets}`);
    }
    spent.set(budget, after);
    used.set(wallet, walletRelays);
    return undefined;
  }

  const refusals = new Map<string, AppError>();
  const admitted = new Map<string, NewRelay>();
  for (const candidate of candidates) {
    const { status, relay, budget } = candidate;
    const isNew = status === "new";
    if (admitted.has(relay.id) || refusals.has(relay.id)) continue;
    if (taken.has(relay.id) && !(isNew && retriable.has(relay.id))) {
      if (isNew) await renewQueued(tx, relay);
      continue;
    }
    const refusal = isNew ? charge(candidate) : undefined;
    if (refusal) refusals.set(relay.id, refusal);
    else admitted.set(relay.id, { ...relay, day, budget, groupId: null, isLanded: !isNew });
  }
  await enqueueRelays(tx, [...admitted.values()]);
  const gasBound = sumSpending(spent.values()).gas;
  await tx.update(sponsorships).set({ day, gasBound }).where(isSponsorshipOf(token));
  return refusals;
}

/**
 * The day's spending, by budget. Adding it up is skipped while the stored bound on all budgets together shows that the
 * new relays fit in any one of them. That bound is then returned under a key that is no budget.
 */
async function spentBefore(
  tx: Database,
  token: ContractKey,
  terms: SponsorshipRow,
  day: number,
  candidates: Candidate[],
): Promise<Map<string, Spending>> {
  const asked = candidates.reduce((gas, { relay }) => gas + relay.gasReserved, 0);
  const fits = terms.dailyCost === null && terms.day === day && terms.gasBound + asked <= terms.dailyGas;
  const overruns = tx
    .select({ id: relays.id })
    .from(relays)
    .where(and(countsAgainst(token, day), hasOverrun))
    .limit(1);
  return fits && (await overruns).length === 0
    ? new Map([["earlier", { gas: terms.gasBound, cost: 0n }]])
    : spendingByBudget(tx, token, day);
}

/** A relay that cost nothing is not held against its wallet. */
async function relaysByWallet(
  tx: Database,
  token: ContractKey,
  day: number,
  candidates: Candidate[],
): Promise<Map<Address, number>> {
  const wallets = anyOf(
    relays.wallet,
    candidates.map(({ relay }) => relay.wallet.toLowerCase()),
  );
  const rows = await tx
    .select({ wallet: relays.wallet, count: count() })
    .from(relays)
    .where(and(countsAgainst(token, day), wallets, not(hasCostNothing)))
    .groupBy(relays.wallet);
  return new Map(rows.map((row) => [row.wallet, row.count]));
}
