import { formatUnits, maxUint256, parseUnits } from "viem";
import { AppError } from "./errors.ts";

/** What an amount is counted in: a token, or the chain's own coin. */
export type Unit = { symbol: string; decimals: number };

export const DECIMAL = /^\d+(\.\d+)?$/;

/** Whole tokens to base units. Never rounds. */
export function parseAmount(text: string, { symbol, decimals }: Unit): bigint {
  if (!DECIMAL.test(text)) {
    throw new AppError("invalid_amount", `${text} is not an amount. Write digits, such as 1250.5.`);
  }
  const [whole = "", fraction = ""] = text.split(".");
  const places = [...fraction].findLastIndex((digit) => digit !== "0") + 1;
  if (places > decimals) {
    throw new AppError(
      "too_many_decimals",
      `${symbol} has ${decimals} decimals, but ${text} has ${places}. Round it first.`,
    );
  }
  return requireUint256(BigInt(whole + fraction.slice(0, places).padEnd(decimals, "0")), `${text} ${symbol}`);
}

export function requireUint256(value: bigint, what: string): bigint {
  if (value > maxUint256) {
    throw new AppError("invalid_amount", `${what} is more than a contract can count. Use a smaller amount.`);
  }
  return value;
}

/** Base units to whole tokens, exactly and with no trailing zeros. */
export function formatAmount(value: bigint, { decimals }: Pick<Unit, "decimals">): string {
  return formatUnits(value, decimals);
}

/** `1250000.5` as `1,250,000.5`, with every digit kept. */
export function groupDigits(amount: string): string {
  const [whole = "", fraction] = amount.split(".");
  return BigInt(whole).toLocaleString("en-US") + (fraction ? `.${fraction}` : "");
}

/** An amount for a sentence: `1,250.5 USDC`. */
export function describeAmount(value: bigint, unit: Unit): string {
  return `${groupDigits(formatAmount(value, unit))} ${unit.symbol}`;
}

/** Rounds up, so that a tiny order is never free. `decimals` are those of the token being bought. */
export function totalPriceUp(quantity: bigint, pricePerToken: bigint, decimals: number): bigint {
  const one = 10n ** BigInt(decimals);
  return (quantity * pricePerToken + one - 1n) / one;
}

/** The same number of whole tokens under other decimals, or nothing if that cannot be said exactly. */
export function rescale(
  value: bigint,
  from: Pick<Unit, "decimals">,
  to: Pick<Unit, "decimals">,
): bigint | undefined {
  const [scaled, divisor] = [value * 10n ** BigInt(to.decimals), 10n ** BigInt(from.decimals)];
  return scaled % divisor === 0n && scaled / divisor <= maxUint256 ? scaled / divisor : undefined;
}

/** More decimals than an amount can be written with. */
const ALL_PLACES = 160;

/** Compares two amounts in whole tokens, exactly. */
export const isBelow = (amount: string, other: string): boolean =>
  parseUnits(amount, ALL_PLACES) < parseUnits(other, ALL_PLACES);

export function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

export function greatest(first: bigint, ...others: bigint[]): bigint {
  return others.reduce((high, value) => (value > high ? value : high), first);
}

export function least(first: bigint, ...others: bigint[]): bigint {
  return others.reduce((low, value) => (value < low ? value : low), first);
}
