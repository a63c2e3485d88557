import type { ReactNode } from "react";
import { groupDigits } from "@/lib/protocol/amount.ts";

/**
 * Matches up to four decimals, or four significant digits below one: `1,234.5678` of `1,234.56789`, and
 * `0.001234` of `0.00123456`.
 */
const LEADING_DIGITS = /^(0\.0*\d{1,4}|[\d,]+(\.\d{1,4})?)/;

type Props = {
  value: string;
  symbol?: string;
  /**
   * Shows every digit, which an amount that is about to be signed needs. Otherwise only the tooltip has them
   * all.
   */
  exact?: boolean;
};

export function Amount({ value, symbol, exact }: Props): ReactNode {
  const text = groupDigits(value);
  const head = LEADING_DIGITS.exec(text)?.[0] ?? text;
  const tail = text.slice(head.length);
  return (
    <span className="tabular-nums" title={tail ? text : undefined}>
      {head}
      {tail && (exact || tail.length <= 2 ? <span className="text-[max(0.6em,12px)]">{tail}</span> : "…")}
      {symbol && <span className="font-normal text-muted"> {symbol}</span>}
    </span>
  );
}

export function Price({ value, symbol }: { value: string; symbol: string }): ReactNode {
  return value === "0" ? "Free" : <Amount value={value} symbol={symbol} exact />;
}

/** Shows `0.002 of 0.05 ETH`, or only the cost if there is no budget. */
export function Spent({
  cost,
  budget,
  symbol,
}: {
  cost: string;
  budget: string | null;
  symbol: string;
}): ReactNode {
  if (!budget) return <Amount value={cost} symbol={symbol} />;
  return (
    <span>
      <Amount value={cost} /> of <Amount value={budget} symbol={symbol} />
    </span>
  );
}

/** Formats a count with separators: `1,200`. */
export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** Formats a count with its noun: `1 row`, `1,200 rows`. */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Formats an estimate to three significant digits: `0.0123 ETH`. */
export function formatEstimate(value: number, symbol: string): string {
  return `${value.toLocaleString("en-US", { maximumSignificantDigits: 3 })} ${symbol}`;
}
