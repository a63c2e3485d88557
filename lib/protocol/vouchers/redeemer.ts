import { type Address, encodeDeployData } from "viem";
import { create2 } from "../chain/create2.ts";
import { voucherRedeemerAbi as abi } from "../generated/voucher-redeemer.abi.ts";
import { voucherRedeemerBytecode as bytecode } from "../generated/voucher-redeemer.bytecode.ts";

/** A gateway's voucher redeemer, whose address proves its code. */
export const redeemerOf = (gateway: Address): ReturnType<typeof create2> =>
  create2(encodeDeployData({ abi, bytecode, args: [gateway] }));
