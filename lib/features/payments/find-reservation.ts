import type { Platform } from "../../platform/platform.ts";
import { getRelay } from "../relays/read-relays.ts";
import { findHolders } from "./identifiers.ts";
import { confirmIfLanded } from "./permit2/confirm-late.ts";
import type { Refusal } from "./refusal.ts";
import { type Attempt, type Verdict, verifyOrReserve } from "./reserve.ts";

const IDENTIFIER_TAKEN: Refusal = {
  reason: "payment_identifier_conflict",
  message: "Another payment has this payment identifier, so this one was not charged.",
};

const FIRST_FAILED: Refusal = {
  reason: "payment_identifier_conflict",
  message:
    "The first payment with this payment identifier failed, and this one was not charged. Send the first again to see whether it has landed since, or pay under a new identifier.",
};

/**
 * The reservation that an attempt may be served from. That is its own, or else the one that holds its payment identifier
 * for the same purchase. So a payer who signs again under one identifier is charged once.
 */
export async function findReservation(platform: Platform, attempt: Attempt): Promise<Verdict> {
  const verdict = await verifyOrReserve(platform, attempt);
  if (verdict !== "valid" && !("reason" in verdict)) {
    const hasFailed =
      attempt.payment.permit2 && (await getRelay(platform, verdict.relayId)).status === "failed";
    if (hasFailed) await confirmIfLanded(platform, attempt.draft);
    return verdict;
  }

  const [holder] = await findHolders(platform.db, attempt.identifier ? [attempt.identifier] : []);
  if (!holder) return verdict;
  if (holder.id === attempt.id || holder.fingerprint !== attempt.fingerprint) return IDENTIFIER_TAKEN;
  // An identifier can be guessed. Only the payer can make an authorization that is unused and would settle.
  const proof = await verifyOrReserve(platform, { ...attempt, lease: undefined, closed: undefined });
  if (proof !== "valid") return IDENTIFIER_TAKEN;
  return (await getRelay(platform, holder.relayId)).status === "failed" ? FIRST_FAILED : holder;
}
