"use client";

import type { ReactNode } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { HolderCard } from "@/components/tokens/holder-table.tsx";
import type { Totem } from "@/lib/protocol/api/totems.ts";

export function TotemHolders({ totem: { chainId, ticker, supply } }: { totem: Totem }): ReactNode {
  const list = useNumberedList("GET /api/v1/totems/:ticker/holders", {
    params: { ticker },
    query: { chainId },
  });
  return <HolderCard {...{ chainId, supply, list }} symbol={ticker} />;
}
