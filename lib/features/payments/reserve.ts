import { sql } from "drizzle-orm";
import { anyOf, insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import { coalesce } from "../../platform/jobs/coalesce.ts";
import type { Platform } from "../../platform/platform.ts";
import { takenIds } from "../../platform/relayer/enqueue.ts";
import { type Rejected, type Screened, screenRelays } from "../../platform/relayer/screen.ts";
import { BATCH_SIZE, simulatePending } from "../../platform/relayer/simulate.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import type { AppError } from "../../protocol/errors.ts";
import { groupBy } from "../../protocol/group-by.ts";
import { admit } from "../relays/admit.ts";
import { lockSponsorship } from "../sponsorships/sponsorship.ts";
import { whyStopped } from "../tokens/stop-following.ts";
import { acceptAsset } from "./assets.ts";
import type { Checked } from "./check-payment.ts";
import { type Refusal, refusalOf, USED } from "./refusal.ts";
import { type PaymentRow, payments } from "./schema.ts";

/** With `reserve`, a new payment is stored and queued, and its first turn is that one. Without, it is only tried. */
export type Attempt = Checked & { reserve?: Pick<PaymentRow, "turn" | "turnEndsAt"> };

/** The payment's reservation, which may be older than this attempt, or why it has none. "fit" is for one that was only tried. */
export type Verdict = PaymentRow | Refusal | "fit";

/** As the official facilitator has it. */
const SECONDS_TO_LAND = 6;

const EXPIRING: Refusal = {
  reason: "invalid_exact_evm_payload_authorization_valid_before",
  message: "It would expire before it can land. Sign a new one.",
};

const judge = coalesce(
  async (platform, attempts: Attempt[]) => {
    const verdicts = new Map<Attempt, Verdict | Error>();
    // A trial must not spend, in simulation, the nonce or the balance of a payment that is being reserved.
    const groups = groupBy(attempts, ({ asset, reserve }) => [asset.chainId, asset.address, !reserve].join());
    for (const group of groups.values()) {
      const found = await judgeAsset(platform, group).catch((error: Error) => group.map(() => error));
      for (const [index, attempt] of group.entries()) verdicts.set(attempt, found[index] as Verdict | Error);
    }
    return attempts.map((attempt) => verdicts.get(attempt) as Verdict | Error);
  },
  { most: BATCH_SIZE },
);

/** Payments that come together share one simulation and one transaction. */
export async function judgePayment(platform: Platform, attempt: Attempt): Promise<Verdict> {
  const verdict = await judge(platform, attempt);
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

async function judgeAsset(platform: Platform, attempts: Attempt[]): Promise<(Verdict | AppError)[]> {
  const [{ asset }] = attempts as [Attempt];
  const before = await findReserved(platform.db, attempts);
  const screened = await screen(
    platform,
    asset,
    attempts.filter(({ id }) => !before.has(id)),
  );
  const wanted = [...screened].filter(
    (entry): entry is [Attempt, Screened] => Boolean(entry[0].reserve) && "id" in entry[1],
  );
  const overBudget = wanted.length > 0 ? await reserve(platform, asset, wanted) : undefined;
  // Another instance may have reserved one meanwhile.
  const reserved = screened.size > 0 ? await findReserved(platform.db, attempts) : before;

  return attempts.map((attempt) => {
    const row = reserved.get(attempt.id);
    if (row) return row.binding === attempt.binding ? row : USED;
    const verdict = screened.get(attempt) as Screened | Refusal;
    if ("reason" in verdict) return verdict;
    return attempt.reserve ? (overBudget?.get(verdict.id) ?? USED) : "fit";
  });
}

/** An authorization that has landed, or is on its way by some other road, is public, so it buys nothing. */
async function screen(
  platform: Platform,
  asset: PaymentAsset,
  attempts: Attempt[],
): Promise<Map<Attempt, Screened | Refusal>> {
  if (attempts.length === 0) return new Map();
  const stopped = await whyStopped(platform.db, asset);
  if (stopped) {
    const refusal: Refusal = { reason: "invalid_payment_requirements", message: stopped };
    return new Map(attempts.map((attempt) => [attempt, refusal]));
  }
  const chain = platform.chains.get(asset.chainId);
  const soonest = (await readClock(platform.db, chain.id)) + SECONDS_TO_LAND;
  const verdicts = await screenRelays(
    platform,
    chain,
    attempts.map(({ draft }) => draft),
    simulatePending,
  );
  return new Map(
    attempts.map((attempt): [Attempt, Screened | Refusal] => {
      const verdict = verdicts.get(attempt.draft) as Screened | Rejected;
      if ("revertData" in verdict) return [attempt, refusalOf(verdict, asset)];
      if (verdict.gasCharged === 0) return [attempt, USED];
      return [attempt, BigInt(attempt.payment.authorization.validBefore) < soonest ? EXPIRING : verdict];
    }),
  );
}

/** Of copies, the first gets the reservation. Returns the refusals of the asset's gas budget, by relay. */
async function reserve(
  platform: Platform,
  asset: PaymentAsset,
  wanted: [Attempt, Screened][],
): Promise<Map<string, AppError>> {
  await acceptAsset(platform, asset);
  const refusals = await platform.db.transaction(async (tx) => {
    await lockSponsorship(tx, asset);
    const relays = wanted.map(([, relay]) => relay);
    const taken = await takenIds(
      tx,
      relays.map(({ id }) => id),
    );
    const refused = await admit(tx, asset, relays, false);
    const rows = wanted
      .filter(([, { id }]) => !taken.has(id) && !refused.has(id))
      .map(([{ id, binding, resource, paywall, payment, reserve: first }, relay]) => ({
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
        turn: first?.turn,
        turnEndsAt: first?.turnEndsAt ?? 0,
      }));
    await insertMany(tx, payments, rows, sql`on conflict do nothing`);
    return refused;
  });
  platform.relayer.wake(asset.chainId);
  return refusals;
}
