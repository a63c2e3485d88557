import type { Address } from "viem";
import type { Operator } from "../config/config.ts";

/**
 * Who signed in, and what checked the signature: their key, a deployed contract (ERC-1271), or a contract that is not
 * deployed yet (ERC-6492).
 */
export type Login = { address: Address; chainId: number; proof: "key" | "contract" | "counterfactual" };

/**
 * A contract counts as an operator only once it is deployed, and only on its configured chain. The same address can
 * have other owners on another chain, or before it is deployed.
 */
export function isOperator(operators: Operator[], { address, chainId, proof }: Login): boolean {
  return operators.some(
    (operator) =>
      operator.address === address &&
      (proof === "key" || (proof === "contract" && operator.chainId === chainId)),
  );
}
