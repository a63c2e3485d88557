import {
  type Address,
  type Client,
  type ContractFunctionReturnType,
  encodeAbiParameters,
  getAddress,
  zeroAddress,
} from "viem";
import { readContract } from "viem/actions";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import { parseAmount, totalPriceUp, type Unit } from "../../protocol/amount.ts";
import * as field from "../../protocol/api/core/fields.ts";
import { requireValid } from "../../protocol/api/core/require-valid.ts";
import { throwInvalidRequest } from "../../protocol/errors.ts";
import { modularTokenAbi } from "../../protocol/generated/modular-token.abi.ts";
import { saleModuleAbi } from "../../protocol/generated/sale-module.abi.ts";
import { toSeconds } from "../../protocol/time.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import { readCurrencyUnit, readTokenUnit } from "../tokens/read-unit.ts";
import { approvalCalls, orNative } from "../transactions/approval-calls.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";

type Sale = ContractFunctionReturnType<typeof saleModuleAbi, "view", "getSale">;

/**
 * Amounts are in whole tokens, and times are ISO 8601. Without a price the sale is free, and a missing limit does not
 * apply.
 */
export type SaleTerms = {
  available: Amount;
  recipient: Address;
  price?: Amount;
  /** The chain's own coin if left out. */
  currencyAddress?: Address;
  perWallet?: Amount;
  startsAt?: string;
  endsAt?: string;
};

/** A token's sale, with the units that its amounts are in. */
export type OpenSale = { sale: Sale; currency: Unit; token: Unit & { address: Address } };

const timeOf = (iso?: string): bigint => BigInt(iso ? toSeconds(requireValid(field.time.safeParse(iso))) : 0);

export async function readSale(reader: Client, address: Address): Promise<OpenSale> {
  const sale = await readContract(reader, { address, abi: saleModuleAbi, functionName: "getSale" });
  const currency = await readCurrencyUnit(reader, orNative(sale.currency));
  return { sale, currency, token: { ...(await readTokenUnit(reader, address)), address } };
}

export async function saleTermsCall(reader: Client, address: Address, terms: SaleTerms): Promise<Call> {
  const { recipient, currencyAddress = zeroAddress } = terms;
  const currency = orNative(getAddress(currencyAddress));
  const [token, paidIn] = await Promise.all([
    readTokenUnit(reader, address),
    readCurrencyUnit(reader, currency),
  ]);
  const sale = {
    currency,
    recipient,
    price: parseAmount(toDecimal(terms.price ?? 0), paidIn),
    available: parseAmount(toDecimal(terms.available), token),
    perWallet: parseAmount(toDecimal(terms.perWallet ?? 0), token),
    startsAt: timeOf(terms.startsAt),
    endsAt: timeOf(terms.endsAt),
  };
  return contractCall({ to: address }, { abi: saleModuleAbi, functionName: "setSale", args: [sale] });
}

/** Buys at the price in `sale`, and fails if that has changed. */
export async function buyCalls(
  reader: Client,
  { token, sale: { currency, price, available } }: OpenSale,
  payer: Address,
  quantity: Amount,
): Promise<Call[]> {
  if (available === 0n) throwInvalidRequest("Nothing is for sale.");
  const amount = parseAmount(toDecimal(quantity), token);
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
