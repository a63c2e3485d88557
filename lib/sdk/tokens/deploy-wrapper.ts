import { type Address, encodeDeployData } from "viem";
import { ownedWrappedTokenAbi } from "../../protocol/generated/owned-wrapped-token.abi.ts";
import { ownedWrappedTokenBytecode } from "../../protocol/generated/owned-wrapped-token.bytecode.ts";
import { wrappedTokenAbi } from "../../protocol/generated/wrapped-token.abi.ts";
import { wrappedTokenBytecode } from "../../protocol/generated/wrapped-token.bytecode.ts";
import type { Call } from "../transactions/send-call.ts";

export type NewWrapper = {
  underlying: Address;
  name: string;
  symbol: string;
  /** The wallet that deploys it, if left out. A Safe or another smart account must name itself. */
  owner?: Address;
};

export function deployWrapperCall({ underlying, name, symbol, owner }: NewWrapper): Call {
  const data = owner
    ? encodeDeployData({
        abi: ownedWrappedTokenAbi,
        bytecode: ownedWrappedTokenBytecode,
        args: [underlying, name, symbol, owner],
      })
    : encodeDeployData({
        abi: wrappedTokenAbi,
        bytecode: wrappedTokenBytecode,
        args: [underlying, name, symbol],
      });
  return { abi: wrappedTokenAbi, data };
}
