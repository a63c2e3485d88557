import { type Address, encodeDeployData } from "viem";
import { wrappedTokenAbi } from "../../protocol/generated/wrapped-token.abi.ts";
import { wrappedTokenBytecode } from "../../protocol/generated/wrapped-token.bytecode.ts";
import type { Call } from "../transactions/send-call.ts";

export function deployWrapperCall({
  underlying,
  name,
  symbol,
}: {
  underlying: Address;
  name: string;
  symbol: string;
}): Call {
  const args = [underlying, name, symbol] as const;
  return {
    abi: wrappedTokenAbi,
    data: encodeDeployData({ abi: wrappedTokenAbi, bytecode: wrappedTokenBytecode, args }),
  };
}
