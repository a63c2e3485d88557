import type { ReactNode } from "react";
import { groupDigits } from "@/lib/protocol/amount.ts";

/** Four decimals, or four significant ones for an amount below one. */
const LEADING_DIGITS = /^(0\.0*\d{1,4}|[\d,]+(\.\d{1,4})?)/;

type Props = {
  value: string;
  symbol?: string;
  /** Shows every digit, as an amount that is about to be signed must. Otherwise a long tail is left to the tooltip. */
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

/** `0.002 of 0.05 ETH`, or the first alone where there is no budget. */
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

/** `1 row`, `1,200 rows`. */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** An estimate for a sentence: `0.0123 ETH`. */
export function roughly(value: number, symbol: string): string {
  return `${value.toLocaleString("en-US", { maximumSignificantDigits: 3 })} ${symbol}`;
}
