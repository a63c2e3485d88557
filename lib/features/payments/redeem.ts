import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Platform } from "../../platform/platform.ts";
import type { FacilitatorRequest } from "../../protocol/api/payments.ts";
import type { Relay } from "../../protocol/api/relays.ts";
import { nowSeconds } from "../../protocol/time.ts";
import type { Redemption } from "../../protocol/x402/guard.ts";
import type { Payment, Receipt } from "../../protocol/x402/messages.ts";
import { watchRelay } from "../relays/read-relays.ts";
import { checkPayment, type Purchase } from "./check-payment.ts";
import { extendLease, releaseLease, takeLease } from "./delivery-lease.ts";
import { findReservation } from "./find-reservation.ts";
import { PENDING, type Refusal, usedUp } from "./refusal.ts";
import type { PaymentRow } from "./schema.ts";

export type RedemptionTerms = Purchase & {
  /** For a delivery that takes long: how long its lease lasts once the payment has settled, if it is never released. */
  secondsToDeliver?: number;
  /** For how long after its first delivery a payer who proves their challenge may have it again. */
  repeatSeconds?: number;
  /** If set, every payment that is not reserved already is refused with this. */
  closed?: Refusal;
};

/** Long enough for three confirmations on Ethereum, and within the 90 that the official client waits. */
const WAIT_SECONDS = 80;
const LEASE_POLL_MS = 100;
/**
 * How long a lease outlasts the wait. It is extended only once the payment has settled, so that a crash frees it soon.
 */
const SHORT_LEASE_SECONDS = 10;

/** A caller can ask for less with `Prefer: wait=<seconds>`. */
function waitSecondsOf({ headers }: Request): number {
  const asked = /\bwait=(\d+)/.exec(headers.get("prefer") ?? "")?.[1];
  return Math.min(Number(asked ?? WAIT_SECONDS), WAIT_SECONDS);
}

export function failure({ reason, message }: Refusal, payment?: Payment, relay?: Relay): Redemption {
  return {
    receipt: { success: false, errorReason: reason, errorMessage: message, ...partiesOf(payment, relay) },
  };
}

function partiesOf(payment?: Payment, relay?: Relay): Pick<Receipt, "transaction" | "network" | "payer"> {
  return {
    transaction: relay?.transactionHash ?? "",
    network: payment?.network ?? "",
    payer: payment?.authorization.from,
  };
}

/**
 * Reserves a payment, takes its delivery lease and waits until it has settled. A caller that gets a `turn` must release
 * it.
 */
export async function redeem(
  platform: Platform,
  request: Request,
  body: FacilitatorRequest,
  terms: RedemptionTerms,
): Promise<Redemption> {
  const checked = await checkPayment(platform, body, terms);
  if ("reason" in checked) return failure(checked, checked.payment);
  const { payment } = checked;
  const waitSeconds = waitSecondsOf(request);
  const deadline = Date.now() + waitSeconds * 1000;
  const canWait = (): boolean => Date.now() < deadline && !request.signal.aborted;
  const lease = { leaseId: randomUUID(), leaseEndsAt: nowSeconds() + waitSeconds + SHORT_LEASE_SECONDS };

  const found = await findReservation(platform, { ...checked, lease, closed: terms.closed });
  if (found === "valid") throw new Error("A payment with a lease is reserved or refused.");
  if ("reason" in found) return failure(found, payment);
  if (isUsedUp(found, payment, terms)) return failure(usedUp(payment), payment);

  for (let row = found; row.leaseId !== lease.leaseId; ) {
    row = await takeLease(platform, found, lease);
    // The request that was served may have been this payer's own, on a lost connection.
    if (row.deliveries > found.deliveries)
      return failure(isUsedUp(row, payment, terms) ? usedUp(payment) : PENDING, payment);
    if (row.leaseId === lease.leaseId) break;
    if (!canWait()) return failure(PENDING, payment);
    await sleep(LEASE_POLL_MS);
  }

  let relay: Relay | undefined;
  try {
    do relay = await watchRelay(platform, found.relayId);
    while (relay.status !== "confirmed" && relay.status !== "failed" && canWait());
  } finally {
    if (relay?.status !== "confirmed")
      await releaseLease(platform, { turn: lease.leaseId, delivered: false });
  }
  if (relay.status === "confirmed") {
    if (terms.secondsToDeliver && !(await extendLease(platform, lease.leaseId, terms.secondsToDeliver)))
      return failure(PENDING, payment, relay);
    return {
      turn: lease.leaseId,
      receipt: { success: true, amount: String(found.amount), ...partiesOf(payment, relay) },
    };
  }
  const failed = { reason: "invalid_transaction_state", message: relay.reason ?? "" } as const;
  return failure(relay.status === "failed" ? failed : PENDING, payment, relay);
}

/** A payment with no challenge is delivered for only once, since anyone who read the chain could send the same. */
function isUsedUp(
  { firstDeliveredAt }: PaymentRow,
  { challenge }: Payment,
  { repeatSeconds = 0 }: RedemptionTerms,
): boolean {
  return (
    firstDeliveredAt !== null && (challenge === undefined || nowSeconds() >= firstDeliveredAt + repeatSeconds)
  );
}
