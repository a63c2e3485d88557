import type { ReactNode } from "react";
import { groupDigits } from "@/lib/protocol/amount.ts";

/** Whole tokens, with every digit: a rounded figure is not the one that gets signed. */
export function Amount({ value, symbol }: { value: string; symbol?: string }): ReactNode {
  return (
    <span className="tabular-nums">
      {groupDigits(value)}
      {symbol && <span className="font-normal text-muted"> {symbol}</span>}
    </span>
  );
}

export function Price({ value, symbol }: { value: string; symbol: string }): ReactNode {
  return value === "0" ? "Free" : <Amount value={value} symbol={symbol} />;
}

/** `1 row`, `1,200 rows`. */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
