import { and, count, not } from "drizzle-orm";
import type { Address } from "viem";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import {
  enqueueRelays,
  hasCostNothing,
  type NewRelay,
  takenIds,
} from "../../platform/relayer/queue/enqueue.ts";
import type { Passed, PreparedRelay } from "../../platform/relayer/queue/preflight.ts";
import { hasOverrun, relays } from "../../platform/relayer/schema.ts";
import { shortAddress } from "../../protocol/address.ts";
import type { Unit } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { DAY, toIso } from "../../protocol/time.ts";
import { type SponsorshipRow, sponsorships } from "../sponsorships/schema.ts";
import {
  type ContractKey,
  countsAgainst,
  isSponsorshipOf,
  lockSponsorship,
  type Spending,
  spendingOn,
  today,
} from "../sponsorships/sponsorship.ts";

/**
 * Queues as many of one token's relays as its limits allow, and returns an error for each of the others, by its id. The
 * sponsorship's row is locked, and each relay reserves the most that it can cost at today's prices. So no limit can be
 * passed by racing, or by a call that burns its gas.
 */
export async function admitRelays(
  tx: Database,
  token: ContractKey & Unit,
  passed: Passed[],
  limitWallets: boolean,
): Promise<Map<string, AppError>> {
  const wanted = passed.map(({ relay }) => relay);
  const terms = await lockSponsorship(tx, token);
  const taken = await takenIds(
    tx,
    wanted.map(({ id }) => id),
  );
  const day = today();
  const resets = `It starts afresh at ${toIso((day + 1) * DAY)}.`;

  let { gas, cost } = await spentBefore(tx, token, terms, day, wanted);
  const used = limitWallets ? await relaysByWallet(tx, token, day, wanted) : new Map<Address, number>();

  const refusals = new Map<string, AppError>();
  const admitted: NewRelay[] = [];
  function findLimit({ wallet, gasReserved, costReserved }: PreparedRelay): AppError | undefined {
    if (limitWallets && (used.get(wallet) ?? 0) >= terms.walletRelays) {
      const message = `${shortAddress(wallet)} has reached its limit of ${terms.walletRelays} sponsored ${token.symbol} transactions a day. ${resets}`;
      return new AppError("wallet_limit_reached", message);
    }
    if (gas + gasReserved > terms.dailyGas)
      return new AppError(
        "gas_budget_exhausted",
        `Today's gas budget for ${token.symbol} is used up. ${resets}`,
      );
    if (terms.dailyCost !== null && cost + costReserved > terms.dailyCost) {
      const message = `Today's budget for ${token.symbol} has too little left to pay for this at the current gas price. ${resets}`;
      return new AppError("gas_budget_exhausted", message);
    }
    return undefined;
  }

  for (const { status, relay } of passed) {
    if (taken.has(relay.id) || refusals.has(relay.id)) continue;
    if (status === "new") {
      const refusal = findLimit(relay);
      if (refusal) {
        refusals.set(relay.id, refusal);
        continue;
      }
      gas += relay.gasReserved;
      cost += relay.costReserved;
      used.set(relay.wallet, (used.get(relay.wallet) ?? 0) + 1);
    }
    taken.add(relay.id);
    admitted.push({ ...relay, day, groupId: null, isLanded: status === "known" });
  }
  await enqueueRelays(tx, admitted);
  await tx.update(sponsorships).set({ day, gasBound: gas }).where(isSponsorshipOf(token));
  return refusals;
}

/**
 * An upper bound on the day's spending. The day's relays are added up only when the stored bound cannot show that the
 * new ones fit.
 */
async function spentBefore(
  tx: Database,
  token: ContractKey,
  terms: SponsorshipRow,
  day: number,
  wanted: PreparedRelay[],
): Promise<Spending> {
  const asked = wanted.reduce((gas, { gasReserved }) => gas + gasReserved, 0);
  const fits = terms.dailyCost === null && terms.day === day && terms.gasBound + asked <= terms.dailyGas;
  const overruns = tx
    .select({ id: relays.id })
    .from(relays)
    .where(and(countsAgainst(token, day), hasOverrun))
    .limit(1);
  return fits && (await overruns).length === 0
    ? { gas: terms.gasBound, cost: 0n }
    : spendingOn(tx, token, day);
}

/** A relay that cost nothing is not held against its wallet. */
async function relaysByWallet(
  tx: Database,
  token: ContractKey & Unit,
  day: number,
  wanted: PreparedRelay[],
): Promise<Map<Address, number>> {
  const wallets = anyOf(
    relays.wallet,
    wanted.map(({ wallet }) => wallet.toLowerCase()),
  );
  const rows = await tx
    .select({ wallet: relays.wallet, count: count() })
    .from(relays)
    .where(and(countsAgainst(token, day), wallets, not(hasCostNothing)))
    .groupBy(relays.wallet);
  return new Map(rows.map((row) => [row.wallet, row.count]));
}
