import { nodeErrorOf } from "../../protocol/chain/node-error.ts";
import { AppError } from "../../protocol/errors.ts";

/** Call this before taking a failed read as the contract's answer, since a node's failure says nothing about it. */
export function throwIfOutage(cause: unknown): undefined {
  if (!nodeErrorOf(cause)) return undefined;
  throw new AppError("chain_unavailable", "The chain's node did not answer. Try again.", undefined, {
    cause,
  });
}
