"use client";

import { Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PAGE_SIZE, Pager } from "@/components/ui/pager.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { OnChain } from "@/components/wallet/on-chain.tsx";
import type { Holder, Token, TokenDetail } from "@/lib/protocol/api/tokens.ts";

export function HolderTable({ token, detail }: { token: Token; detail?: TokenDetail }): ReactNode {
  const { chainId, address, symbol } = token;
  const [page, setPage] = useState(1);
  const query = { chainId, page, pageSize: PAGE_SIZE };
  const { data, error } = useApi(
    "GET /api/v1/tokens/:address/holders",
    { params: { address }, query },
    { paged: true },
  );

  const supply = Number(detail?.totalSupply);
  const columns: Column<Holder>[] = [
    { header: "Wallet", cell: (holder) => <OnChain chainId={chainId} value={holder.address} /> },
    { header: "Balance", kind: "figure", cell: ({ balance }) => <Amount value={balance} symbol={symbol} /> },
    {
      header: "Share",
      kind: "figure",
      cell: ({ balance }) => supply > 0 && `${((Number(balance) / supply) * 100).toFixed(2)}%`,
    },
  ];
  const empty = (
    <Empty icon={Users} title="No holders yet">
      They appear here as tokens are minted or claimed.
    </Empty>
  );
  return (
    <Card
      flush
      title="Holders"
      actions={detail?.indexing && <Badge tone="warn">Still reading its history</Badge>}
    >
      <Table
        label="Holders"
        columns={columns}
        rows={data?.items}
        rowKey={(holder) => holder.address}
        error={error}
        empty={empty}
      />
      <Pager page={page} onPage={setPage} total={data?.total} />
    </Card>
  );
}
