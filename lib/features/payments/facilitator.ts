import { jsonReply } from "../../platform/http/json-reply.ts";
import { toAppError } from "../../platform/http/to-app-error.ts";
import type { Platform } from "../../platform/platform.ts";
import type {
  FacilitatorRequest,
  PaymentVerdict,
  RedemptionRequest,
  Supported,
} from "../../protocol/api/payments.ts";
import { MINUTE } from "../../protocol/time.ts";
import type { Redemption } from "../../protocol/x402/guard.ts";
import type { Reason, Receipt } from "../../protocol/x402/messages.ts";
import { networkOf, v1NetworkOf } from "../../protocol/x402/networks.ts";
import { PAYMENT_IDENTIFIER } from "../../protocol/x402/payment-identifier.ts";
import { getRelay } from "../relays/read-relays.ts";
import { type CheckedPayment, checkPayment, type InvalidPayment } from "./check-payment.ts";
import { releaseLease } from "./delivery-lease.ts";
import { findReservation } from "./find-reservation.ts";
import { failure, redeem } from "./redeem.ts";
import { type Refusal, usedUp } from "./refusal.ts";

export function describeSupported({ chains, vault }: Platform): Supported {
  return {
    kinds: chains.all.flatMap(({ id }) => [
      { x402Version: 2, scheme: "exact", network: networkOf(id) },
      { x402Version: 1, scheme: "exact", network: v1NetworkOf(id) },
    ]),
    extensions: [PAYMENT_IDENTIFIER],
    signers: { "eip155:*": vault.senders },
  };
}

/** The specification answers any other verdict with 200. */
const statuses: Partial<Record<Reason, number>> = { invalid_payload: 400, payment_identifier_conflict: 409 };

function answer(reply: PaymentVerdict | Receipt, reason?: Reason): Response {
  return jsonReply(reply, (reason && statuses[reason]) ?? 200);
}

/** An error on our side, such as a spent gas budget or a silent node, is answered in the specification's form too. */
const asRefusal =
  ({ log }: Platform, reason: Reason) =>
  (error: unknown): Refusal => ({ reason, message: toAppError(error, log).message });

export async function verifyPayment(platform: Platform, body: FacilitatorRequest): Promise<Response> {
  const unexpected = asRefusal(platform, "unexpected_verify_error");
  const checked: CheckedPayment | InvalidPayment = await checkPayment(platform, body, {}).catch(unexpected);
  const refusal = "reason" in checked ? checked : await findRefusal(platform, checked).catch(unexpected);
  const payer = checked.payment?.authorization.from;
  return answer(
    { isValid: !refusal, invalidReason: refusal?.reason, invalidMessage: refusal?.message, payer },
    refusal?.reason,
  );
}

/** A payment stays valid until it is delivered for, so that a retry after a wait or a crash gets as far as `settle`. */
async function findRefusal(platform: Platform, checked: CheckedPayment): Promise<Refusal | undefined> {
  const found = await findReservation(platform, checked);
  if (found === "valid") return undefined;
  if ("reason" in found) return found;
  if (found.deliveries > 0) return usedUp(checked.payment);
  const { status, reason = "" } = await getRelay(platform, found.relayId);
  return status === "failed" ? { reason: "invalid_transaction_state", message: reason } : undefined;
}

/** A resource server delivers on each success, so a payment succeeds here only once. */
export async function settlePayment(
  platform: Platform,
  request: Request,
  body: FacilitatorRequest,
): Promise<Response> {
  const { receipt, turn } = await redeem(platform, request, body, {}).catch((error: unknown) =>
    failure(asRefusal(platform, "unexpected_settle_error")(error)),
  );
  if (turn) await releaseLease(platform, { turn, delivered: !request.signal.aborted });
  return answer(receipt, receipt.errorReason);
}

/** Serves `withPayment`, whose handler runs in another process while it holds the delivery lease. */
export async function redeemPayment(
  platform: Platform,
  request: Request,
  { scope, resource, ...body }: RedemptionRequest,
): Promise<Redemption> {
  const redemption = await redeem(platform, request, body, {
    scope,
    resource,
    secondsToDeliver: 10 * MINUTE,
  });
  if (redemption.turn && request.signal.aborted)
    await releaseLease(platform, { turn: redemption.turn, delivered: false });
  return redemption;
}
