"use client";

import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { PagedList } from "@/components/ui/pager.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import type { Holder, HoldersStatus, Token, TokenDetail } from "@/lib/protocol/api/tokens.ts";

export function HolderTable({
  token: { chainId, address, symbol },
  detail,
}: {
  token: Token;
  detail?: TokenDetail;
}): ReactNode {
  const list = useNumberedList("GET /api/v1/tokens/:address/holders", {
    params: { address },
    query: { chainId },
  });
  return (
    <HolderCard
      {...{ chainId, symbol, list }}
      supply={detail?.totalSupply}
      status={list.data?.holdersStatus}
    />
  );
}

/** For each status, the badge of an incomplete list and the text of an empty list. */
const statusTexts: Record<HoldersStatus, { badge?: string; title: string; text: string }> = {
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
  list: PagedList<Holder>;
};

export function HolderCard({ chainId, symbol, supply, status = "complete", list }: Props): ReactNode {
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
  const { badge, title, text } = statusTexts[status];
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
      <PagedTable
        label="Holders"
        columns={columns}
        list={list}
        rowKey={({ address }) => address}
        empty={empty}
      />
    </Card>
  );
}
