import {
  type ContractFunctionArgs,
  type ContractFunctionName,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
} from "viem";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { tokenAbi } from "@/lib/protocol/generated/token.abi.ts";
import type { Call } from "@/lib/sdk/transactions/send-call.ts";

export function tokenCall<Name extends ContractFunctionName<typeof tokenAbi, "nonpayable">>(
  token: Omit<Token, "chainId" | "standard">,
  functionName: Name,
  args: ContractFunctionArgs<typeof tokenAbi, "nonpayable", Name>,
): Call {
  const data = encodeFunctionData({ abi: tokenAbi, functionName, args } as EncodeFunctionDataParameters);
  return { to: token.address, unit: token, abi: tokenAbi, data };
}
