"use client";

import { Gift } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Amount, countOf } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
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
  const list = useNumberedList("GET /api/v1/airdrops");
  const empty = (
    <Empty icon={Gift} title="No airdrops yet">
      Upload a list, and every wallet on it gets its tokens with nothing to do.
    </Empty>
  );
  return (
    <Card flush>
      <PagedTable label="Airdrops" columns={columns} list={list} rowKey={({ id }) => id} empty={empty} />
    </Card>
  );
}
