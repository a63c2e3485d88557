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
import type { Page } from "@/lib/protocol/api/core/fields.ts";
import type { Holder, HoldersStatus, Token, TokenDetail } from "@/lib/protocol/api/tokens.ts";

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
      status={answer.data?.holdersStatus}
    />
  );
}

/** The badge on a list that is not whole, and what an empty list says. */
const wording: Record<HoldersStatus, { badge?: string; title: string; text: string }> = {
  complete: { title: "No holders yet", text: "They appear here as tokens are minted or claimed." },
  reading: {
    badge: "Still reading its history",
    title: "None found so far",
    text: "They appear here as its history is read.",
  },
  partial: { badge: "Incomplete", title: "None found", text: "The blocks that were read show no holder." },
  none: { title: "Its holders are not kept", text: "This server follows it without a list of holders." },
};

type Props = {
  chainId: number;
  symbol: string;
  supply?: string;
  status?: HoldersStatus;
  answer: { data?: Page<Holder>; error: Error | null };
  page: number;
  onPage(page: number): void;
};

export function HolderCard({
  chainId,
  symbol,
  supply,
  status = "complete",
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
  const { badge, title, text } = wording[status];
  const empty = (
    <Empty icon={Users} title={title}>
      {text}
    </Empty>
  );
  return (
    <Card
      flush
      title="Holders"
      description={badge && "Wallets may be missing, and these balances may be wrong."}
      actions={badge && <Badge tone="warn">{badge}</Badge>}
    >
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
