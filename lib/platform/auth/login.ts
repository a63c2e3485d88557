import type { Address } from "viem";
import type { Operator } from "../config/config.ts";

/** Who signed in, and what proved it: their key, a deployed contract, or one that is yet to be deployed. */
export type Login = { address: Address; chainId: number; proof: "key" | "contract" | "counterfactual" };

/** The same contract address can have other owners on another chain, or before it is deployed. */
export function isOperator(operators: Operator[], { address, chainId, proof }: Login): boolean {
  return operators.some(
    (operator) =>
      operator.address === address &&
      (proof === "key" || (proof === "contract" && operator.chainId === chainId)),
  );
}
