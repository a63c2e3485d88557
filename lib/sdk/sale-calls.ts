import {
  type Address,
  type Client,
  type ContractFunctionReturnType,
  encodeAbiParameters,
  erc20Abi,
} from "viem";
import { readContract } from "viem/actions";
import { NATIVE_CURRENCY } from "../protocol/address.ts";
import { totalPriceUp, type Unit } from "../protocol/amount.ts";
import { modularTokenAbi } from "../protocol/generated/modular-token.abi.ts";
import type { saleModuleAbi } from "../protocol/generated/sale-module.abi.ts";
import { approvalCalls } from "./payment-calls.ts";
import { type Call, contractCall } from "./send-call.ts";

export type Sale = ContractFunctionReturnType<typeof saleModuleAbi, "view", "getSale">;

export async function readUnit(reader: Client, address: Address): Promise<Unit> {
  if (address === NATIVE_CURRENCY) return reader.chain?.nativeCurrency ?? { symbol: "ETH", decimals: 18 };
  const contract = { address, abi: erc20Abi };
  const [symbol, decimals] = await Promise.all([
    readContract(reader, { ...contract, functionName: "symbol" }),
    readContract(reader, { ...contract, functionName: "decimals" }),
  ]);
  return { symbol, decimals };
}

/** Buys at the price in `sale`, and fails if that has changed. */
export async function buyCalls(
  reader: Client,
  token: Unit & { address: Address },
  { currency, price }: Sale,
  payer: Address,
  amount: bigint,
): Promise<Call[]> {
  const due = totalPriceUp(amount, price, token.decimals);
  const isNative = currency === NATIVE_CURRENCY;
  const agreed = encodeAbiParameters([{ type: "address" }, { type: "uint256" }], [currency, due]);
  return [
    ...(isNative ? [] : await approvalCalls(reader, { currency, payer, spender: token.address, due })),
    contractCall(
      { to: token.address, unit: token, value: isNative ? due : 0n },
      { abi: modularTokenAbi, functionName: "mint", args: [payer, amount, agreed] },
    ),
  ];
}
