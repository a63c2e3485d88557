import type { Hex } from "viem";
import type { Unit } from "../../protocol/amount.ts";
import { explainRevert } from "../../protocol/chain/explain-failure.ts";
import type { RelayHooks } from "./context.ts";

export function explainRelayRevert({ abi }: Pick<RelayHooks, "abi">, unit: Unit, revertData: Hex): string {
  return revertData.length < 10
    ? "The contract refused without a reason, or the call ran out of gas."
    : explainRevert(revertData, abi, unit);
}
