import type { Hex } from "viem";
import type { Unit } from "../../protocol/amount.ts";
import type { Reason } from "../../protocol/x402/messages.ts";
import { toRefusal } from "../relays/refusal.ts";

/** Why a payment is not taken, in x402's terms. */
export type Refusal = { reason: Reason; message: string };

export const USED: Refusal = {
  reason: "invalid_transaction_state",
  message: "This authorization was already used.",
};

/** Our own errors come as codes, and USDC's as sentences. */
const reasons: [RegExp, Reason][] = [
  [/^authorization_spent|is used/i, "invalid_transaction_state"],
  [/signature|ECRecover/i, "invalid_exact_evm_payload_signature"],
  [/not.yet.valid/i, "invalid_exact_evm_payload_authorization_valid_after"],
  [/expired/i, "invalid_exact_evm_payload_authorization_valid_before"],
  [/balance|there is only/i, "insufficient_funds"],
];

export function refusalOf(rejected: { revertData: Hex; spentBy?: string }, unit: Unit): Refusal {
  const { code, message } = toRefusal(rejected, unit);
  const said = code === "simulation_failed" ? message : code;
  return {
    reason: reasons.find(([pattern]) => pattern.test(said))?.[1] ?? "invalid_transaction_state",
    message,
  };
}
