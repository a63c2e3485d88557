import type { Rejected } from "../../platform/relayer/queue/preflight.ts";
import type { Unit } from "../../protocol/amount.ts";
import type { Reason } from "../../protocol/x402/messages.ts";
import { decodeRevert, rejectionError } from "../relays/rejection-error.ts";

/** Why a payment is not taken, in x402's terms. */
export type Refusal = { reason: Reason; message: string };

export const USED: Refusal = {
  reason: "invalid_transaction_state",
  message: "This authorization was already used.",
};

export const PENDING: Refusal = {
  reason: "settlement_pending",
  message: "The payment is still settling. Send the same one again: it will not be charged twice.",
};

const reasonsByErrorName: Record<string, Reason> = {
  AuthorizationSignatureInvalid: "invalid_exact_evm_payload_signature",
  AuthorizationNotYetValid: "invalid_exact_evm_payload_authorization_valid_after",
  AuthorizationExpired: "invalid_exact_evm_payload_authorization_valid_before",
  ERC20InsufficientBalance: "insufficient_funds",
  InsufficientBalance: "insufficient_funds",
};

function reasonOf({ revertData, spentBy }: Rejected): Reason | undefined {
  return spentBy ? undefined : reasonsByErrorName[decodeRevert(revertData).name];
}

export function refusalOf(rejected: Rejected, unit: Unit): Refusal {
  return {
    reason: reasonOf(rejected) ?? "invalid_transaction_state",
    message: rejectionError(rejected, unit).message,
  };
}
