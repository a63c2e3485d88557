import { type Address, encodeDeployData, zeroAddress } from "viem";
import { parseAmount } from "../../protocol/amount.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { tokenBytecode } from "../../protocol/generated/token.bytecode.ts";
import type { Call } from "../transactions/send-call.ts";

export type NewToken = {
  name: string;
  symbol: string;
  owner: Address;
  /** Whole tokens, as is the cap. */
  initialSupply: bigint;
  cap?: bigint;
  /** A signer who may issue vouchers from the start. Its budget is in whole tokens, and its expiry is a Unix time. */
  signer?: { address: Address; budget: string; expiry: number };
};

export function deployTokenCall({ name, symbol, owner, initialSupply, cap = 0n, signer }: NewToken): Call {
  const unit = { symbol, decimals: 18 };
  const grant = {
    signer: signer?.address ?? zeroAddress,
    budget: parseAmount(signer?.budget ?? "0", unit),
    expiry: BigInt(signer?.expiry ?? 0),
  };
  const args = [name, symbol, initialSupply, cap, owner, grant] as const;
  return { abi: tokenAbi, unit, data: encodeDeployData({ abi: tokenAbi, bytecode: tokenBytecode, args }) };
}
