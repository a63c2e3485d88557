"use client";

import type { ReactNode } from "react";
import { useChain } from "@/components/data/settings.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { Coordinator } from "@/lib/protocol/api/randomness.ts";

/** What a subscription must hold for one draw, as in "0.31 ETH or 60 LINK". */
export function DrawCost({ coordinator: { chainId, drawCost } }: { coordinator: Coordinator }): ReactNode {
  const { symbol } = useChain(chainId).nativeCurrency;
  if (!drawCost.coin) return "another key hash, since the coordinator has dropped this one";
  const inLink = drawCost.link ? ` or ${groupDigits(drawCost.link)} LINK` : "";
  return `${groupDigits(drawCost.coin)} ${symbol}${inLink}`;
}
