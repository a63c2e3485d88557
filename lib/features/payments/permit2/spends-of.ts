import { type Address, erc20Abi, getAddress, isAddressEqual, parseEventLogs, toEventSelector } from "viem";
import type { MinedLog } from "../../../platform/indexer/handler.ts";
import type { MinedTransaction } from "../../../platform/relayer/context.ts";
import type { Spend } from "../../../platform/relayer/schema.ts";
import { transferEffect } from "../../../protocol/relays/effects.ts";
import { formatPermit2Id, proxyAbi, X402_PROXY } from "../../../protocol/x402/permit2.ts";
import { type SettleCall, settleCallsOf } from "./settle-calls.ts";

// Neither Permit2 nor the proxy logs a nonce. So a transaction's calldata says which payments it tried, and the token's
// logs say which of them moved money. Each settlement that the proxy logs is credited to one payment at most.

type Transfer = { token: Address; from: Address; to: Address; value: bigint };

const ERC20_EVENTS = erc20Abi.filter((item) => item.type === "event").map((event) => toEventSelector(event));

/** A token that keeps balances as shares, such as stETH, can lose this many base units in a transfer. */
const ROUNDING = 2n;

export const coversPrice = (amount: bigint, price: bigint): boolean =>
  amount > 0n && amount + ROUNDING >= price;

/** The Permit2 nonces with which a transaction paid, whoever sent it. */
export function permit2SpendsOf(transaction: MinedTransaction): Spend[] {
  const { logs } = transaction;
  const logged = logs.find(isFromProxy);
  if (!logged) return [];

  const settlements = settlementsIn(logs);
  return settleCallsOf(transaction).flatMap((call) => {
    const index = settlements.findIndex((transfers) => showsPaid(transfers, call));
    if (index < 0 || !(call.isProven || doesNothingElse(logs, call))) return [];
    settlements.splice(index, 1);
    return {
      contract: getAddress(call.token),
      oneTimeId: formatPermit2Id(call),
      effect: transferEffect(call.to, call.amount),
      block: Number(logged.blockNumber),
      transactionHash: logged.transactionHash,
    };
  });
}

const isFromProxy = ({ address }: { address: Address }): boolean => isAddressEqual(address, X402_PROXY);

/** The proxy logs last, so this gives the transfers that lead up to each of its logs. */
function settlementsIn(logs: MinedLog[]): Transfer[][] {
  const settlements: Transfer[][] = [];
  let transfers: Transfer[] = [];
  for (const event of parseEventLogs({ abi: [...erc20Abi, ...proxyAbi], logs })) {
    if (event.eventName === "Transfer") transfers.push({ token: event.address, ...event.args });
    else if (isFromProxy(event)) {
      settlements.push(transfers);
      transfers = [];
    }
  }
  return settlements;
}

function showsPaid(transfers: Transfer[], { token, owner, to, amount, isProven }: SettleCall): boolean {
  const debits = transfers.filter(
    (one) => isAddressEqual(one.token, token) && isAddressEqual(one.from, owner),
  );
  const toRecipient = debits.filter((one) => isAddressEqual(one.to, to));
  if (!isProven) return toRecipient.some(({ value }) => value === amount);
  // A token that takes a fee is refused beforehand. If one starts to meanwhile, the payer has still paid in full.
  return coversPrice(sumOf(debits), amount) && sumOf(toRecipient) > 0n;
}

const sumOf = (transfers: Transfer[]): bigint => transfers.reduce((sum, { value }) => sum + value, 0n);

/**
 * Anyone can write a call into their calldata and never make it. The transfer beside it might then be the price of
 * something else, such as a mint or an EIP-3009 payment, which would leave a log of its own.
 */
function doesNothingElse(logs: MinedLog[], { token, owner }: SettleCall): boolean {
  return logs.every((log) =>
    isAddressEqual(log.address, token)
      ? ERC20_EVENTS.some((selector) => selector === log.topics[0])
      : isFromProxy(log) || isAddressEqual(log.address, owner),
  );
}
