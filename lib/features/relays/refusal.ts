import { decodeErrorResult, type Hex } from "viem";
import { explain } from "../../platform/relayer/explain.ts";
import type { Rejected } from "../../platform/relayer/screen.ts";
import { CANCELLED } from "../../platform/relayer/settle.ts";
import type { Unit } from "../../protocol/amount.ts";
import { AppError, type ErrorCode } from "../../protocol/errors.ts";
import { errorsAbi } from "../../protocol/generated/errors.abi.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";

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

/** Why a contract refused a call in simulation, as the API says it. */
export function toRefusal({ revertData, spentBy }: Rejected, unit: Unit): AppError {
  if (spentBy) {
    return new AppError(
      "authorization_spent",
      spentBy === CANCELLED
        ? "It was cancelled."
        : "Its nonce was used by another authorization. Sign a new one.",
    );
  }
  return new AppError(
    codes[errorName(revertData)] ?? "simulation_failed",
    explain({ abi: tokenAbi }, unit, revertData),
  );
}

function errorName(data: Hex): string {
  try {
    return decodeErrorResult({ abi: errorsAbi, data }).errorName;
  } catch {
    return "";
  }
}
