"use client";

import { Megaphone } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CopyButton } from "@/components/ui/copy-button.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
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
  const list = useNumberedList("GET /api/v1/campaigns");
  const empty = (
    <Empty icon={Megaphone} title="No campaigns yet">
      Create one for a list, for a token's holders, or for anyone.
    </Empty>
  );
  return (
    <Card flush>
      <PagedTable label="Campaigns" columns={columns} list={list} rowKey={({ id }) => id} empty={empty} />
    </Card>
  );
}
