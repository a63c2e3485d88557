import { groupDigits } from "../amount.ts";
import type { Funding } from "../api/randomness.ts";

/** Says what a subscription lacks. Only call it when the shortfall is above zero. */
export function describeShortfall({ symbol, needed, balance, shortfall, deadline }: Funding): string {
  const show = (amount: string): string => `${groupDigits(amount)} ${symbol}`;
  const holding = `The subscription ${balance === "0" ? "is empty" : `holds ${show(balance)}`}, and must hold ${show(needed)}.`;
  return deadline
    ? `${holding} Add ${show(shortfall)} by ${deadline}, or Chainlink drops the request.`
    : `${holding} Add ${show(shortfall)} first.`;
}
