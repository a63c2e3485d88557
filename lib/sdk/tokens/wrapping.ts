import type { Address, TransactionReceipt } from "viem";
import { parseAmount } from "../../protocol/amount.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import type { BoundContract } from "../transactions/bound-contract.ts";
import { readerOf, type Wallet } from "../transactions/send-call.ts";
import { unwrapCalls, type Wrapping, wrapCalls } from "./wrap-calls.ts";

export type Wrapper = {
  /**
   * Approves and deposits the underlying. The wallet gets as many wrapped tokens as arrive.
   * @example await wrapper.wrap("250");
   */
  wrap(amount: Amount): Promise<TransactionReceipt>;
  /** @example await wrapper.unwrap("250"); */
  unwrap(amount: Amount): Promise<TransactionReceipt>;
};

export function wrapping(address: Address, contract: BoundContract): Wrapper {
  async function toWrapping({ account }: Wallet, amount: Amount): Promise<Wrapping> {
    const { unit } = await contract.describe();
    return {
      wrapper: { ...unit, address },
      holder: account.address,
      value: parseAmount(toDecimal(amount), unit),
    };
  }
  return {
    wrap: (amount) =>
      contract.sendOne(async (wallet) => wrapCalls(readerOf(wallet), await toWrapping(wallet, amount))),
    unwrap: (amount) => contract.sendOne(async (wallet) => unwrapCalls(await toWrapping(wallet, amount))),
  };
}
