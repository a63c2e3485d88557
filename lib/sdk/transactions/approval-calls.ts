import { type Address, type Client, erc20Abi, getAddress, zeroAddress } from "viem";
import { call, getBalance, readContract } from "viem/actions";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import { describeAmount, type Unit } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { readTokenUnit } from "../tokens/read-unit.ts";
import { type Call, contractCall } from "./send-call.ts";

export type Payment = { currency: Address; payer: Address; spender: Address; due: bigint };

/** No address, or the zero address, is the chain's own coin. */
export const orNative = (currency?: string): Address =>
  currency && currency !== zeroAddress ? getAddress(currency) : NATIVE_CURRENCY;

/** Throws if the payer has less than `due` of a currency, which may be the chain's own coin. */
export async function assertFunds(
  client: Client,
  payer: Address,
  currency: Unit & { address: Address },
  due: bigint,
): Promise<void> {
  if (due === 0n) return;
  const balance = await (currency.address === NATIVE_CURRENCY
    ? getBalance(client, { address: payer })
    : readContract(client, {
        address: currency.address,
        abi: erc20Abi,
        functionName: "balanceOf",
        args: [payer],
      }));
  if (balance >= due) return;
  const message = `This costs ${describeAmount(due, currency)}, but the wallet has ${describeAmount(balance, currency)}.`;
  throw new AppError("transaction_failed", message);
}

/** The approvals that let `spender` take exactly `due` of an ERC-20. It throws if the payer has too little. */
export async function approvalCalls(
  client: Client,
  { currency, payer, spender, due }: Payment,
): Promise<Call[]> {
  // These are read in turn, so that a currency that is no ERC-20 always gives the same error.
  const allowance = await readContract(client, {
    address: currency,
    abi: erc20Abi,
    functionName: "allowance",
    args: [payer, spender],
  });
  const unit = await readTokenUnit(client, currency);
  await assertFunds(client, payer, { ...unit, address: currency }, due);
  if (allowance >= due) return [];

  const approve = (amount: bigint): Call =>
    contractCall(
      { to: currency, unit, label: `Approve ${describeAmount(amount, unit)}` },
      { abi: erc20Abi, functionName: "approve", args: [spender, amount] },
    );
  // Some tokens, USDT among them, change an allowance only by way of zero.
  const direct =
    allowance === 0n ||
    (await call(client, { account: payer, to: currency, data: approve(due).data }).then(
      () => true,
      () => false,
    ));
  return direct ? [approve(due)] : [approve(0n), approve(due)];
}
