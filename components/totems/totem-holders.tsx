"use client";

import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { HolderCard } from "@/components/tokens/holder-table.tsx";
import { PAGE_SIZE } from "@/components/ui/pager.tsx";
import type { Totem } from "@/lib/protocol/api/totems.ts";

export function TotemHolders({ totem: { chainId, ticker, supply } }: { totem: Totem }): ReactNode {
  const [page, onPage] = useState(1);
  const answer = useApi(
    "GET /api/v1/totems/:ticker/holders",
    { params: { ticker }, query: { chainId, page, pageSize: PAGE_SIZE } },
    { paged: true },
  );
  return <HolderCard {...{ chainId, supply, answer, page, onPage }} symbol={ticker} />;
}
