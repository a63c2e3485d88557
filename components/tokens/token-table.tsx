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
import { useUser } from "@/components/wallet/use-user.ts";
import type { ListedToken } from "@/lib/protocol/api/tokens.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { HolderCount } from "./history/holder-count.tsx";
import { TokenMark } from "./token-mark.tsx";

const columns: Column<ListedToken>[] = [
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
  { header: "Holders", kind: "figure", cell: (token) => <HolderCount {...token} /> },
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
    <>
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
      <StoppedTable kind={kind} />
    </>
  );
}

/** Where an operator finds a token in order to follow it again. */
function StoppedTable({ kind }: { kind: keyof typeof kinds }): ReactNode {
  const [page, setPage] = useState(1);
  const enabled = Boolean(useUser()?.isOperator);
  const query = { page, pageSize: PAGE_SIZE, kind, stopped: true };
  const { data, error } = useApi("GET /api/v1/tokens", { query }, { paged: true, enabled });
  if (!enabled || !data?.total) return null;
  return (
    <Card flush title="No longer followed" description="Open one to follow it again.">
      <Table
        label="No longer followed"
        columns={columns}
        rows={data.items}
        rowKey={tokenPath}
        error={error}
        empty={null}
      />
      <Pager page={page} onPage={setPage} total={data.total} />
    </Card>
  );
}
