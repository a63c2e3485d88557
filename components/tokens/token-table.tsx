"use client";

import { Coins, Images } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PAGE_SIZE, Pager } from "@/components/ui/pager.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { ChainName, OnChain } from "@/components/wallet/on-chain.tsx";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { TokenMark } from "./token-mark.tsx";

const columns: Column<Token & { holderCount: number }>[] = [
  {
    header: "Name",
    cell: (token) => (
      <Link href={tokenPath(token)} className="flex items-center gap-2.5 font-medium hover:text-accent-ink">
        <TokenMark symbol={token.symbol} />
        <span className="max-w-64 truncate">{token.name}</span>
        <span className="font-normal text-muted">{token.symbol}</span>
        {token.standard === "erc1155" && <Badge>Edition</Badge>}
      </Link>
    ),
  },
  { header: "Address", cell: ({ chainId, address }) => <OnChain chainId={chainId} value={address} /> },
  { header: "Network", cell: ({ chainId }) => <ChainName chainId={chainId} /> },
  { header: "Holders", kind: "figure", cell: ({ holderCount }) => holderCount.toLocaleString("en-US") },
];

const kinds = {
  tokens: { label: "Tokens", icon: Coins, title: "No tokens yet" },
  drops: { label: "Drops", icon: Images, title: "No drops yet" },
};

export function TokenTable({ kind = "tokens" }: { kind?: keyof typeof kinds }): ReactNode {
  const [page, setPage] = useState(1);
  const { data, error } = useApi(
    "GET /api/v1/tokens",
    { query: { page, pageSize: PAGE_SIZE, kind } },
    { paged: true },
  );
  const { label, ...none } = kinds[kind];
  const empty = <Empty {...none}>Deploy one, or import one that is already on chain.</Empty>;
  return (
    <Card flush>
      <Table
        label={label}
        columns={columns}
        rows={data?.items}
        rowKey={tokenPath}
        error={error}
        empty={empty}
      />
      <Pager page={page} onPage={setPage} total={data?.total} />
    </Card>
  );
}
