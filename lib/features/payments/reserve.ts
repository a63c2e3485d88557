import { sql } from "drizzle-orm";
import { anyOf, insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { takeLock } from "../../platform/db/take-lock.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import { coalesce } from "../../platform/jobs/coalesce.ts";
import type { Platform } from "../../platform/platform.ts";
import { takenIds } from "../../platform/relayer/queue/enqueue.ts";
import { type Passed, type Preflight, preflightRelays } from "../../platform/relayer/queue/preflight.ts";
import { BATCH_SIZE, simulatePending } from "../../platform/relayer/simulate.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { groupBy } from "../../protocol/group-by.ts";
import { admitRelays } from "../relays/admit.ts";
import { lockSponsorship } from "../sponsorships/sponsorship.ts";
import { whyStopped } from "../tokens/stop-following.ts";
import { acceptAsset } from "./assets.ts";
import type { CheckedPayment } from "./check-payment.ts";
import type { DeliveryLease } from "./delivery-lease.ts";
import { withFreeIdentifiers } from "./identifiers.ts";
import { screenPermit2 } from "./permit2/screen.ts";
import { PENDING, type Refusal, refusalOf, USED } from "./refusal.ts";
import { type PaymentRow, payments } from "./schema.ts";

export type Attempt = CheckedPayment & {
  /** With this, a new payment is stored and queued under that delivery lease. Without it, it is only verified. */
  lease?: DeliveryLease;
  /** If set, a payment that has not been queued or landed yet is refused with this. */
  closed?: Refusal;
};

/** The payment's reservation, which may be older than this attempt, or why it has none. "valid" is for a payment that was only verified. */
export type Verdict = PaymentRow | Refusal | "valid";

/** A payment must be valid for this much longer. The official facilitator asks the same. */
const SECONDS_TO_LAND = 6;

const EXPIRING: Refusal = {
  reason: "invalid_exact_evm_payload_authorization_valid_before",
  message: "It would expire before it can land. Sign a new one.",
};

const PAY_OWN_GAS =
  "You can also submit the authorization with your own gas, and then send the same payment again.";

const inOneBatch = coalesce(
  async (platform: Platform, attempts: Attempt[]) => {
    const verdicts = new Map<Attempt, Verdict | Error>();
    // A verification must not spend, in simulation, the nonce or the balance of a payment that is being reserved.
    const groups = groupBy(attempts, ({ asset, lease, closed }) =>
      [asset.chainId, asset.address, !lease || Boolean(closed)].join(),
    );
    for (const group of groups.values()) {
      const found = await findVerdicts(platform, group).catch((error: Error) => group.map(() => error));
      for (const [index, attempt] of group.entries()) verdicts.set(attempt, found[index] as Verdict | Error);
    }
    return attempts.map((attempt) => verdicts.get(attempt) as Verdict | Error);
  },
  { most: BATCH_SIZE },
);

/** Payments that come together share one simulation and one transaction. */
export async function verifyOrReserve(platform: Platform, attempt: Attempt): Promise<Verdict> {
  const verdict = await inOneBatch(platform, attempt);
  if (verdict instanceof Error) throw verdict;
  return verdict;
}

async function findReserved(db: Database, attempts: Attempt[]): Promise<Map<string, PaymentRow>> {
  const rows = await db
    .select()
    .from(payments)
    .where(
      anyOf(
        payments.id,
        attempts.map(({ id }) => id),
      ),
    );
  return new Map(rows.map((row) => [row.id, row]));
}

async function findVerdicts(platform: Platform, attempts: Attempt[]): Promise<(Verdict | AppError)[]> {
  const [{ asset }] = attempts as [Attempt];
  const before = await findReserved(platform.db, attempts);
  const lackedGas = ({ id, binding }: Attempt): boolean =>
    before.get(id)?.awaitsGas === true && before.get(id)?.binding === binding;
  const simulated = await preflightPayments(
    platform,
    asset,
    attempts.filter((attempt) => !before.has(attempt.id) || lackedGas(attempt)),
    lackedGas,
  );
  const wanted = [...simulated].filter(
    (entry): entry is [Attempt, Passed] => Boolean(entry[0].lease) && "relay" in entry[1],
  );
  const overBudget = wanted.length > 0 ? await reserve(platform, asset, wanted) : undefined;
  // Another instance may have reserved one meanwhile.
  const reserved = simulated.size > 0 ? await findReserved(platform.db, attempts) : before;

  return attempts.map((attempt) => {
    const row = reserved.get(attempt.id);
    if (row && row.binding !== attempt.binding) return USED;
    if (row && !row.awaitsGas) return row;
    const verdict = simulated.get(attempt) ?? USED;
    if ("reason" in verdict) return verdict;
    if (!attempt.lease) return "valid";
    const error = overBudget?.get(verdict.relay.id);
    return error ? new AppError(error.code, `${error.message} ${PAY_OWN_GAS}`) : USED;
  });
}

/**
 * An authorization that has landed, or that someone else has submitted, is public, so it buys nothing. The exception is
 * one that we saw while it was still private, and turned away only for lack of gas.
 */
async function preflightPayments(
  platform: Platform,
  asset: PaymentAsset,
  attempts: Attempt[],
  lackedGas: (attempt: Attempt) => boolean,
): Promise<Map<Attempt, Passed | Refusal>> {
  if (attempts.length === 0) return new Map();
  const stopped = await whyStopped(platform.db, asset);
  if (stopped) {
    const refusal: Refusal = { reason: "invalid_payment_requirements", message: stopped };
    return new Map(attempts.map((attempt) => [attempt, refusal]));
  }
  const chain = platform.chains.get(asset.chainId);
  const soonest = (await readClock(platform.db, chain.id)) + SECONDS_TO_LAND;
  const screened = await screenPermit2(chain, attempts, lackedGas);
  const results = await preflightRelays(
    platform,
    chain,
    attempts.filter((attempt) => !screened.has(attempt)).map(({ draft }) => draft),
    simulatePending,
  );

  function verdictOn(attempt: Attempt): Passed | Refusal {
    const result = results.get(attempt.draft) as Preflight;
    switch (result.status) {
      case "new":
        if (BigInt(attempt.payment.authorization.validBefore) < soonest) return EXPIRING;
        return attempt.closed ?? result;
      case "known":
        return lackedGas(attempt) ? result : USED;
      case "rejected": {
        const refusal = refusalOf(result, asset);
        // The nonce is used in the pending block and no log shows by what, so its payer's own transaction is on its way.
        const isLanding = lackedGas(attempt) && !result.spentBy && refusal.reason === USED.reason;
        return isLanding ? PENDING : refusal;
      }
    }
  }
  return new Map(attempts.map((attempt) => [attempt, screened.get(attempt) ?? verdictOn(attempt)]));
}

/**
 * When several requests carry the same payment, the first one reserves it. Returns an error for each relay that the
 * asset's budget for payments has no room for, by its id. Such a payment is stored all the same, to await gas.
 */
async function reserve(
  platform: Platform,
  asset: PaymentAsset,
  wanted: [Attempt, Passed][],
): Promise<Map<string, AppError>> {
  await acceptAsset(platform, asset);
  const refusals = await platform.db.transaction(async (tx) => {
    // A Permit2 nonce and a payment identifier are each good for one payment, in whichever asset.
    await takeLock(tx, "reserving payments");
    await lockSponsorship(tx, asset);
    const taken = await takenIds(
      tx,
      wanted.map(([, { relay }]) => relay.id),
    );
    const stored = await findReserved(
      tx,
      wanted.map(([attempt]) => attempt),
    );
    // No money may move for a request that would not get the content.
    const unclaimed = wanted.filter(([{ id, binding }, { relay }]) => {
      const row = stored.get(id);
      return row ? row.awaitsGas && row.binding === binding : !taken.has(relay.id);
    });
    const ours = await withFreeIdentifiers(tx, unclaimed);
    const candidates = ours.map(([, passed]) => ({ ...passed, budget: "payments" as const }));
    const refused = await admitRelays(tx, asset, candidates, false);
    const rows = ours.map(([attempt, { relay }]) => {
      const { id, binding, identifier, fingerprint, resource, paywall, payment, lease } = attempt;
      const awaitsGas = refused.has(relay.id);
      return {
        id,
        binding,
        identifier,
        fingerprint,
        relayId: relay.id,
        awaitsGas,
        chainId: asset.chainId,
        asset: asset.address,
        symbol: asset.symbol,
        decimals: asset.decimals,
        amount: relay.amount,
        payer: relay.wallet,
        payTo: payment.authorization.to,
        resource,
        paywall,
        leaseId: awaitsGas ? null : lease?.leaseId,
        leaseEndsAt: awaitsGas ? 0 : (lease?.leaseEndsAt ?? 0),
      };
    });
    await insertMany(tx, payments, rows, sql`on conflict do nothing`);
    const queuedAtLast = rows.filter(({ id, awaitsGas }) => stored.has(id) && !awaitsGas).map(({ id }) => id);
    if (queuedAtLast.length > 0)
      await tx.update(payments).set({ awaitsGas: false }).where(anyOf(payments.id, queuedAtLast));
    return refused;
  });
  platform.relayer.wake(asset.chainId);
  return refusals;
}
