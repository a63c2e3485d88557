import type { ContractFunctionArgs } from "viem";
import { dropAbi } from "../generated/drop.abi.ts";
import { editionAbi } from "../generated/edition.abi.ts";

type Scoped =
  | "claimCondition"
  | "getClaimConditionById"
  | "getClaimPace"
  | "getSupplyClaimedByWallet"
  | "maxTotalSupply"
  | "mintableSupply"
  | "nextClaimAt"
  | "setClaimConditions"
  | "setClaimPace"
  | "setMaxTotalSupply";

type Arguments<Name extends Scoped> = ContractFunctionArgs<typeof dropAbi, "view" | "nonpayable", Name>;

/**
 * The arguments for viem to call one of a drop's functions. Given a token id, they call the edition's function of the
 * same name, which takes the id first and returns the same values.
 */
export function dropOrEditionFunction<Name extends Scoped>(
  tokenId: bigint | null,
  functionName: Name,
  args: Arguments<Name>,
): { abi: typeof dropAbi; functionName: Name; args: Arguments<Name> } {
  if (tokenId === null) return { abi: dropAbi, functionName, args };
  return {
    abi: editionAbi as unknown as typeof dropAbi,
    functionName,
    args: [tokenId, ...(args as unknown[])] as Arguments<Name>,
  };
}
