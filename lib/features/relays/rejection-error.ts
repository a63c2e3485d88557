import { type Abi, decodeErrorResult, type Hex } from "viem";
import { explainRelayRevert } from "../../platform/relayer/explain.ts";
import type { Rejected } from "../../platform/relayer/queue/preflight.ts";
import type { Unit } from "../../protocol/amount.ts";
import { findForeignError, meaningOfText } from "../../protocol/chain/foreign-errors.ts";
import { AppError, type ErrorCode } from "../../protocol/errors.ts";
import { errorsAbi } from "../../protocol/generated/errors.abi.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { CANCELLED } from "../../protocol/relays/effects.ts";

const codes: Record<string, ErrorCode> = {
  AuthorizationSignatureInvalid: "invalid_signature",
  VoucherSignatureInvalid: "invalid_signature",
  AuthorizationExpired: "authorization_expired",
  VoucherExpired: "authorization_expired",
  AuthorizationNotYetValid: "authorization_not_yet_valid",
  VoucherNotYetValid: "authorization_not_yet_valid",
  AuthorizationSpent: "authorization_spent",
  VoucherSpent: "authorization_spent",
  ERC20InsufficientBalance: "insufficient_balance",
  SignerExpired: "signer_not_allowed",
  SignerBudgetExceeded: "signer_budget_exceeded",
  SupplyCapExceeded: "supply_cap_exceeded",
  DropSoldOut: "supply_cap_exceeded",
};

/** The API's error for a call that a contract refused in simulation. */
export function rejectionError({ revertData, spentBy }: Rejected, unit: Unit): AppError {
  if (spentBy) {
    return new AppError(
      "authorization_spent",
      spentBy === CANCELLED
        ? "It was cancelled."
        : "Its nonce was used by another authorization. Sign a new one.",
    );
  }
  return new AppError(
    codes[decodeRevert(revertData).name] ?? "simulation_failed",
    explainRelayRevert({ abi: tokenAbi }, unit, revertData),
  );
}

/** `name` is that of our own error for the same refusal, whichever token it is from, and is empty if there is none. */
export function decodeRevert(data: Hex): { name: string } {
  try {
    const { errorName: name, args } = decodeErrorResult({ abi: errorsAbi as Abi, data });
    return { name: name === "Error" ? (meaningOfText(String(args?.[0])) ?? "") : name };
  } catch {
    return { name: findForeignError(data)?.means ?? "" };
  }
}
