import { sql } from "drizzle-orm";
import { anyOf, insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import { coalesce } from "../../platform/jobs/coalesce.ts";
import type { Platform } from "../../platform/platform.ts";
import { takenIds } from "../../platform/relayer/queue/enqueue.ts";
import { type Passed, type Preflight, preflightRelays } from "../../platform/relayer/queue/preflight.ts";
import { BATCH_SIZE, simulatePending } from "../../platform/relayer/simulate.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import type { AppError } from "../../protocol/errors.ts";
import { groupBy } from "../../protocol/group-by.ts";
import { admitRelays } from "../relays/admit.ts";
import { lockSponsorship } from "../sponsorships/sponsorship.ts";
import { whyStopped } from "../tokens/stop-following.ts";
import { acceptAsset } from "./assets.ts";
import type { CheckedPayment } from "./check-payment.ts";
import type { DeliveryLease } from "./delivery-lease.ts";
import { type Refusal, refusalOf, USED } from "./refusal.ts";
import { type PaymentRow, payments } from "./schema.ts";

/** With `reserve`, a new payment is stored and queued under that delivery lease. Without it, it is only verified. */
export type Attempt = CheckedPayment & { reserve?: DeliveryLease };

/** The payment's reservation, which may be older than this attempt, or why it has none. "valid" is for a payment that was only verified. */
export type Verdict = PaymentRow | Refusal | "valid";

/** A payment must be valid for this much longer. The official facilitator asks the same. */
const SECONDS_TO_LAND = 6;

const EXPIRING: Refusal = {
  reason: "invalid_exact_evm_payload_authorization_valid_before",
  message: "It would expire before it can land. Sign a new one.",
};

const inOneBatch = coalesce(
  async (platform: Platform, attempts: Attempt[]) => {
    const verdicts = new Map<Attempt, Verdict | Error>();
    // A verification must not spend, in simulation, the nonce or the balance of a payment that is being reserved.
    const groups = groupBy(attempts, ({ asset, reserve }) => [asset.chainId, asset.address, !reserve].join());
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
  const simulated = await preflightPayments(
    platform,
    asset,
    attempts.filter(({ id }) => !before.has(id)),
  );
  const wanted = [...simulated].filter(
    (entry): entry is [Attempt, Passed] => Boolean(entry[0].reserve) && "relay" in entry[1],
  );
  const overBudget = wanted.length > 0 ? await reserve(platform, asset, wanted) : undefined;
  // Another instance may have reserved one meanwhile.
  const reserved = simulated.size > 0 ? await findReserved(platform.db, attempts) : before;

  return attempts.map((attempt) => {
    const row = reserved.get(attempt.id);
    if (row) return row.binding === attempt.binding ? row : USED;
    const verdict = simulated.get(attempt) as Passed | Refusal;
    if ("reason" in verdict) return verdict;
    return attempt.reserve ? (overBudget?.get(verdict.relay.id) ?? USED) : "valid";
  });
}

/** An authorization that has landed, or that someone else has submitted, is public, so it buys nothing. */
async function preflightPayments(
  platform: Platform,
  asset: PaymentAsset,
  attempts: Attempt[],
): Promise<Map<Attempt, Passed | Refusal>> {
  if (attempts.length === 0) return new Map();
  const stopped = await whyStopped(platform.db, asset);
  if (stopped) {
    const refusal: Refusal = { reason: "invalid_payment_requirements", message: stopped };
    return new Map(attempts.map((attempt) => [attempt, refusal]));
  }
  const chain = platform.chains.get(asset.chainId);
  const soonest = (await readClock(platform.db, chain.id)) + SECONDS_TO_LAND;
  const results = await preflightRelays(
    platform,
    chain,
    attempts.map(({ draft }) => draft),
    simulatePending,
  );
  return new Map(
    attempts.map((attempt): [Attempt, Passed | Refusal] => {
      const result = results.get(attempt.draft) as Preflight;
      if (result.status === "rejected") return [attempt, refusalOf(result, asset)];
      if (result.status === "known") return [attempt, USED];
      return [attempt, BigInt(attempt.payment.authorization.validBefore) < soonest ? EXPIRING : result];
    }),
  );
}

/**
 * When several requests carry the same payment, the first one reserves it. Returns an error for each relay that the
 * asset's gas budget has no room for, by its id.
 */
async function reserve(
  platform: Platform,
  asset: PaymentAsset,
  wanted: [Attempt, Passed][],
): Promise<Map<string, AppError>> {
  await acceptAsset(platform, asset);
  const refusals = await platform.db.transaction(async (tx) => {
    await lockSponsorship(tx, asset);
    const passed = wanted.map(([, result]) => result);
    const taken = await takenIds(
      tx,
      passed.map(({ relay }) => relay.id),
    );
    const refused = await admitRelays(tx, asset, passed, false);
    const rows = wanted
      .filter(([, { relay }]) => !taken.has(relay.id) && !refused.has(relay.id))
      .map(([{ id, binding, resource, paywall, payment, reserve: lease }, { relay }]) => ({
        id,
        binding,
        relayId: relay.id,
        chainId: asset.chainId,
        asset: asset.address,
        symbol: asset.symbol,
        decimals: asset.decimals,
        amount: relay.amount,
        payer: relay.wallet,
        payTo: payment.authorization.to,
        resource,
        paywall,
        leaseId: lease?.leaseId,
        leaseEndsAt: lease?.leaseEndsAt ?? 0,
      }));
    await insertMany(tx, payments, rows, sql`on conflict do nothing`);
    return refused;
  });
  platform.relayer.wake(asset.chainId);
  return refusals;
}
