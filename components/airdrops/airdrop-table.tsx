"use client";

import { Gift } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { Amount, countOf } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PAGE_SIZE, Pager } from "@/components/ui/pager.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import type { Airdrop } from "@/lib/protocol/api/airdrops.ts";
import { AirdropBadge } from "./airdrop-badge.tsx";

const columns: Column<Airdrop>[] = [
  {
    header: "Airdrop",
    cell: ({ id, name }) => (
      <Link href={`/airdrops/${id}`} className="block max-w-64 truncate font-medium hover:text-accent-ink">
        {name}
      </Link>
    ),
  },
  { header: "Status", cell: (airdrop) => <AirdropBadge airdrop={airdrop} /> },
  { header: "Started", cell: ({ createdAt }) => <Time iso={createdAt} /> },
  {
    header: "Minted to",
    kind: "figure",
    cell: ({ confirmed, size }) => `${confirmed.toLocaleString("en-US")} of ${countOf(size, "wallet")}`,
  },
  {
    header: "Total",
    kind: "figure",
    cell: ({ total, token }) => <Amount value={total} symbol={token.symbol} />,
  },
];

export function AirdropTable(): ReactNode {
  const [page, setPage] = useState(1);
  const { data, error } = useApi(
    "GET /api/v1/airdrops",
    { query: { page, pageSize: PAGE_SIZE } },
    { paged: true },
  );
  const empty = (
    <Empty icon={Gift} title="No airdrops yet">
      Upload a list, and every wallet on it gets its tokens with nothing to do.
    </Empty>
  );
  return (
    <Card flush>
      <Table
        label="Airdrops"
        columns={columns}
        rows={data?.items}
        rowKey={({ id }) => id}
        error={error}
        empty={empty}
      />
      <Pager page={page} onPage={setPage} total={data?.total} />
    </Card>
  );
}
