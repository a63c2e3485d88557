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
import type { Page } from "@/lib/protocol/api/fields.ts";
import type { Holder, Token, TokenDetail } from "@/lib/protocol/api/tokens.ts";

export function HolderTable({
  token: { chainId, address, symbol },
  detail,
}: {
  token: Token;
  detail?: TokenDetail;
}): ReactNode {
  const [page, onPage] = useState(1);
  const query = { chainId, page, pageSize: PAGE_SIZE };
  const answer = useApi(
    "GET /api/v1/tokens/:address/holders",
    { params: { address }, query },
    { paged: true },
  );
  return (
    <HolderCard
      {...{ chainId, symbol, answer, page, onPage }}
      supply={detail?.totalSupply}
      indexing={detail?.indexing}
    />
  );
}

type Props = {
  chainId: number;
  symbol: string;
  supply?: string;
  indexing?: boolean;
  answer: { data?: Page<Holder>; error: Error | null };
  page: number;
  onPage(page: number): void;
};

export function HolderCard({
  chainId,
  symbol,
  supply,
  indexing,
  answer: { data, error },
  ...pager
}: Props): ReactNode {
  const columns: Column<Holder>[] = [
    { header: "Wallet", cell: ({ address }) => <OnChain chainId={chainId} value={address} /> },
    { header: "Balance", kind: "figure", cell: ({ balance }) => <Amount value={balance} symbol={symbol} /> },
    {
      header: "Share",
      kind: "figure",
      cell: ({ balance }) =>
        Number(supply) > 0 && `${((Number(balance) / Number(supply)) * 100).toFixed(2)}%`,
    },
  ];
  const empty = (
    <Empty icon={Users} title="No holders yet">
      They appear here as tokens are minted or claimed.
    </Empty>
  );
  return (
    <Card flush title="Holders" actions={indexing && <Badge tone="warn">Still reading its history</Badge>}>
      <Table
        label="Holders"
        columns={columns}
        rows={data?.items}
        rowKey={({ address }) => address}
        error={error}
        empty={empty}
      />
      <Pager {...pager} total={data?.total} />
    </Card>
  );
}
