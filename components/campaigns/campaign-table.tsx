"use client";

import { Megaphone } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CopyButton } from "@/components/ui/copy-button.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PAGE_SIZE, Pager } from "@/components/ui/pager.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";
import { CampaignBadge, describeRule } from "./describe-campaign.tsx";

const columns: Column<Campaign>[] = [
  {
    header: "Campaign",
    cell: ({ id, name }) => (
      <Link href={`/campaigns/${id}`} className="block max-w-64 truncate font-medium hover:text-accent-ink">
        {name}
      </Link>
    ),
  },
  { header: "Status", cell: ({ status }) => <CampaignBadge status={status} /> },
  { header: "Who can claim", cell: ({ rule }) => describeRule(rule) },
  { header: "Claimed", kind: "figure", cell: ({ claimed }) => <Amount value={claimed} /> },
  {
    header: "Budget",
    kind: "figure",
    cell: ({ budget, token }) => <Amount value={budget} symbol={token.symbol} />,
  },
  { header: "Link", kind: "actions", cell: ({ url }) => <CopyButton text={url} what="claim link" /> },
];

export function CampaignTable(): ReactNode {
  const [page, setPage] = useState(1);
  const { data, error } = useApi(
    "GET /api/v1/campaigns",
    { query: { page, pageSize: PAGE_SIZE } },
    { paged: true },
  );
  const empty = (
    <Empty icon={Megaphone} title="No campaigns yet">
      Create one for a list, for a token's holders, or for anyone.
    </Empty>
  );
  return (
    <Card flush>
      <Table
        label="Campaigns"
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
