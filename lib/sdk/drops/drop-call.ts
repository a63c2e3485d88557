import {
  type ContractFunctionArgs,
  type ContractFunctionName,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
} from "viem";
import type { Token } from "../../protocol/api/tokens.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import type { Call } from "../transactions/send-call.ts";

/** A call to one of the functions that drops and editions share. */
export function dropCall<Name extends ContractFunctionName<typeof dropAbi, "nonpayable" | "payable">>(
  drop: Token,
  functionName: Name,
  args: ContractFunctionArgs<typeof dropAbi, "nonpayable" | "payable", Name>,
): Call {
  const data = encodeFunctionData({ abi: dropAbi, functionName, args } as EncodeFunctionDataParameters);
  return { to: drop.address, unit: drop, abi: dropAbi, data };
}
