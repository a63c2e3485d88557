"use client";

import { Coins, Images } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { ListedToken } from "@/lib/protocol/api/tokens.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { HolderCount } from "./history/holder-count.tsx";
import { TokenAvatar } from "./token-avatar.tsx";

const columns: Column<ListedToken>[] = [
  {
    header: "Name",
    cell: (token) => (
      <Link href={tokenPath(token)} className="flex items-center gap-2.5 font-medium hover:text-accent-ink">
        <TokenAvatar symbol={token.symbol} />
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
  const list = useNumberedList("GET /api/v1/tokens", { query: { kind } });
  const { label, ...none } = kinds[kind];
  const empty = <Empty {...none}>Deploy one, or import one that is already on chain.</Empty>;
  return (
    <>
      <Card flush>
        <PagedTable label={label} columns={columns} list={list} rowKey={tokenPath} empty={empty} />
      </Card>
      <StoppedTable kind={kind} />
    </>
  );
}

/** Lists the tokens that the server has stopped following, so that an operator can follow them again. */
function StoppedTable({ kind }: { kind: keyof typeof kinds }): ReactNode {
  const enabled = Boolean(useUser()?.isOperator);
  const list = useNumberedList("GET /api/v1/tokens", { query: { kind, stopped: true } }, { enabled });
  if (!enabled || !list.data?.total) return null;
  return (
    <Card flush title="No longer followed" description="Open one to follow it again.">
      <PagedTable label="No longer followed" columns={columns} list={list} rowKey={tokenPath} empty={null} />
    </Card>
  );
}
