import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Platform } from "../../platform/platform.ts";
import type { Facilitated } from "../../protocol/api/payments.ts";
import type { Relay } from "../../protocol/api/relays.ts";
import { nowSeconds } from "../../protocol/time.ts";
import type { Redemption } from "../../protocol/x402/guard.ts";
import type { Payment, Receipt } from "../../protocol/x402/messages.ts";
import { watchRelay } from "../relays/read-relays.ts";
import { checkPayment, type Purchase } from "./check-payment.ts";
import { type Refusal, USED } from "./refusal.ts";
import { judgePayment } from "./reserve.ts";
import type { PaymentRow } from "./schema.ts";
import { extendTurn, finishTurn, takeTurn } from "./turns.ts";

export type Redeeming = Purchase & {
  /** For a delivery that takes long: how long its turn lasts once the payment has settled, if it is never finished. */
  secondsToDeliver?: number;
  /** For how long after its first delivery a payer who proves their challenge may have it again. */
  repeatSeconds?: number;
  /** Refuses every payment that is not reserved already. */
  closed?: Refusal;
};

/** Long enough for three confirmations on Ethereum, and within the 90 that the official client waits. */
const WAIT_SECONDS = 80;
const TURN_POLL_MS = 100;
/** What a turn has beyond the wait. It is lengthened only once the payment has settled, so that a crash frees it soon. */
const SHORT_TURN_SECONDS = 10;

const PENDING: Refusal = {
  reason: "settlement_pending",
  message: "The payment is still settling. Send the same one again: it will not be charged twice.",
};

/** A caller can ask for less with `Prefer: wait=<seconds>`. */
function patienceOf({ headers }: Request): number {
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

/** Reserves a payment, takes its turn and waits until it has settled. Whoever gets a turn from this must finish it. */
export async function redeem(
  platform: Platform,
  request: Request,
  body: Facilitated,
  terms: Redeeming,
): Promise<Redemption> {
  const checked = await checkPayment(platform, body, terms);
  if ("reason" in checked) return failure(checked, checked.payment);
  const { payment } = checked;
  const patience = patienceOf(request);
  const deadline = Date.now() + patience * 1000;
  const canWait = (): boolean => Date.now() < deadline && !request.signal.aborted;
  const mine = { turn: randomUUID(), turnEndsAt: nowSeconds() + patience + SHORT_TURN_SECONDS };

  const found = await judgePayment(platform, { ...checked, reserve: terms.closed ? undefined : mine });
  if (found === "fit") return failure(terms.closed as Refusal, payment);
  if ("reason" in found) return failure(found, payment);
  if (isSpent(found, payment, terms)) return failure(USED, payment);

  for (let row = found; row.turn !== mine.turn; ) {
    row = await takeTurn(platform, found, mine);
    // The request that was served may have been this payer's own, on a lost connection.
    if (row.deliveries > found.deliveries)
      return failure(isSpent(row, payment, terms) ? USED : PENDING, payment);
    if (row.turn === mine.turn) break;
    if (!canWait()) return failure(PENDING, payment);
    await sleep(TURN_POLL_MS);
  }

  let relay: Relay | undefined;
  try {
    do relay = await watchRelay(platform, found.relayId);
    while (relay.status !== "confirmed" && relay.status !== "failed" && canWait());
  } finally {
    if (relay?.status !== "confirmed") await finishTurn(platform, { turn: mine.turn, delivered: false });
  }
  if (relay.status === "confirmed") {
    if (terms.secondsToDeliver && !(await extendTurn(platform, mine.turn, terms.secondsToDeliver)))
      return failure(PENDING, payment, relay);
    return {
      turn: mine.turn,
      receipt: { success: true, amount: String(found.amount), ...partiesOf(payment, relay) },
    };
  }
  const failed = { reason: "invalid_transaction_state", message: relay.reason ?? "" } as const;
  return failure(relay.status === "failed" ? failed : PENDING, payment, relay);
}

/** With no challenge, anyone who read the chain could send the same, so such a payment is delivered for once. */
function isSpent(
  { firstDeliveredAt }: PaymentRow,
  { challenge }: Payment,
  { repeatSeconds = 0 }: Redeeming,
): boolean {
  return (
    firstDeliveredAt !== null && (challenge === undefined || nowSeconds() >= firstDeliveredAt + repeatSeconds)
  );
}
