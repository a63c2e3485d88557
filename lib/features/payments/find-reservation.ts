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
  return proof === "valid" ? holder : IDENTIFIER_TAKEN;
}
