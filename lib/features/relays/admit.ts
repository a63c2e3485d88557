import { and, count, sql } from "drizzle-orm";
import type { Address } from "viem";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { enqueueRelays, type NewRelay, takenIds } from "../../platform/relayer/enqueue.ts";
import { relays } from "../../platform/relayer/schema.ts";
import type { Screened } from "../../platform/relayer/screen.ts";
import { shortAddress } from "../../protocol/address.ts";
import type { Unit } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { DAY, toIso } from "../../protocol/time.ts";
import { sponsorships } from "./schema.ts";
import {
  type Contract,
  countsAgainst,
  gasOn,
  isSponsorshipOf,
  lockSponsorship,
  today,
} from "./sponsorship.ts";

/**
 * Queues as many of one token's relays as its limits allow, and returns why not for the others, by id.
 * Requests take turns on the sponsorship's row, and each relay reserves the most that it can cost, so neither
 * limit can be passed by racing or by a call that burns its gas.
 */
export async function admit(
  tx: Database,
  token: Contract & Unit,
  wanted: Screened[],
  limitWallets: boolean,
): Promise<Map<string, AppError>> {
  const terms = await lockSponsorship(tx, token);
  const taken = await takenIds(
    tx,
    wanted.map(({ id }) => id),
  );
  const day = today();
  const resets = `It starts afresh at ${toIso((day + 1) * DAY)}.`;

  // The bound only grows, so the day's relays are added up only when it says that these do not fit.
  const asked = wanted.reduce((gas, { gasReserved }) => gas + gasReserved, 0);
  let gas =
    terms.day === day && terms.gasBound + asked <= terms.dailyGas
      ? terms.gasBound
      : await gasOn(tx, token, day);
  const used = limitWallets ? await relaysByWallet(tx, token, day, wanted) : new Map<Address, number>();

  const refusals = new Map<string, AppError>();
  const admitted: NewRelay[] = [];
  for (const relay of wanted) {
    const { id, wallet, gasReserved, gasCharged } = relay;
    if (taken.has(id) || refusals.has(id)) continue;
    const isFree = gasCharged === 0;
    if (!isFree && limitWallets && (used.get(wallet) ?? 0) >= terms.walletRelays) {
      const message = `${shortAddress(wallet)} has reached its limit of ${terms.walletRelays} sponsored ${token.symbol} transactions a day. ${resets}`;
      refusals.set(id, new AppError("wallet_limit_reached", message));
    } else if (!isFree && gas + gasReserved > terms.dailyGas) {
      refusals.set(
        id,
        new AppError("gas_budget_exhausted", `Today's gas budget for ${token.symbol} is used up. ${resets}`),
      );
    } else {
      gas += gasCharged ?? gasReserved;
      if (!isFree) used.set(wallet, (used.get(wallet) ?? 0) + 1);
      taken.add(id);
      admitted.push({ ...relay, day, groupId: null });
    }
  }
  await enqueueRelays(tx, admitted);
  await tx.update(sponsorships).set({ day, gasBound: gas }).where(isSponsorshipOf(token));
  return refusals;
}

/** A relay that cost nothing is not held against its wallet. */
async function relaysByWallet(
  tx: Database,
  token: Contract & Unit,
  day: number,
  wanted: Screened[],
): Promise<Map<Address, number>> {
  const wallets = anyOf(
    relays.wallet,
    wanted.map(({ wallet }) => wallet.toLowerCase()),
  );
  const rows = await tx
    .select({ wallet: relays.wallet, count: count() })
    .from(relays)
    .where(and(countsAgainst(token, day), wallets, sql`${relays.gasCharged} is distinct from 0`))
    .groupBy(relays.wallet);
  return new Map(rows.map((row) => [row.wallet, row.count]));
}
