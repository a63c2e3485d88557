import { decodeErrorResult, type Hex } from "viem";
import type { Rejected } from "../../platform/relayer/queue/preflight.ts";
import type { Unit } from "../../protocol/amount.ts";
import type { Payment, Reason } from "../../protocol/x402/messages.ts";
import { permit2Abi, proxyAbi } from "../../protocol/x402/permit2.ts";
import { decodeRevert, rejectionError } from "../relays/rejection-error.ts";

/** Why a payment is not taken, in x402's terms. */
export type Refusal = { reason: Reason; message: string };

export const USED: Refusal = {
  reason: "invalid_transaction_state",
  message: "This authorization was already used.",
};

const SERVED: Refusal = {
  reason: "payment_identifier_conflict",
  message: "The purchase with this payment identifier was already served, and was not charged again.",
};

/** For a payment that was delivered for. Under a payment identifier, signing another would not help. */
export const usedUp = ({ identifier }: Payment): Refusal => (identifier ? SERVED : USED);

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

const BAD_SIGNATURE: Refusal = {
  reason: "invalid_exact_evm_payload_signature",
  message: "The signature is not from the payer, or what it signed was changed.",
};

const permit2Refusals: Record<string, Refusal> = {
  InvalidContractSignature: BAD_SIGNATURE,
  InvalidSignature: BAD_SIGNATURE,
  InvalidSignatureLength: BAD_SIGNATURE,
  InvalidSigner: BAD_SIGNATURE,
  PaymentTooEarly: {
    reason: "invalid_exact_evm_payload_authorization_valid_after",
    message: "It is not valid yet.",
  },
  SignatureExpired: {
    reason: "invalid_exact_evm_payload_authorization_valid_before",
    message: "It has expired. Sign a new one.",
  },
};

function permit2RefusalOf(data: Hex): Refusal | undefined {
  try {
    return permit2Refusals[decodeErrorResult({ abi: [...permit2Abi, ...proxyAbi], data }).errorName];
  } catch {
    return undefined;
  }
}

export function refusalOf(rejected: Rejected, unit: Unit): Refusal {
  const fromPermit2 = !rejected.spentBy && permit2RefusalOf(rejected.revertData);
  if (fromPermit2) return fromPermit2;
  return {
    reason: reasonOf(rejected) ?? "invalid_transaction_state",
    message: rejectionError(rejected, unit).message,
  };
}
