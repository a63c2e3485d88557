"use client";

import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import type { Delivery } from "@/lib/protocol/api/webhooks.ts";

const tones: Record<Delivery["status"], Tone> = { pending: "warn", delivered: "good", failed: "bad" };

const columns: Column<Delivery>[] = [
  { header: "Event", cell: ({ type }) => <span className="font-medium">{type}</span> },
  {
    header: "To",
    cell: ({ url }) => (
      <span className="block max-w-44 truncate" title={url}>
        {new URL(url).host}
      </span>
    ),
  },
  { header: "Status", cell: ({ status }) => <Badge tone={tones[status]}>{status}</Badge> },
  { header: "Attempts", kind: "figure", cell: ({ attempts }) => attempts },
  {
    header: "Last error",
    cell: ({ error }) => <p className="whitespace-normal py-2 text-[13px]">{error}</p>,
  },
  {
    header: "When",
    cell: ({ createdAt }) => (
      <span className="text-[13px] text-muted">
        <Time iso={createdAt} />
      </span>
    ),
  },
];

export function DeliveryTable(): ReactNode {
  const list = useCursorList("GET /api/v1/webhooks/deliveries");
  return (
    <Card flush title="Deliveries">
      <PagedTable
        label="Deliveries"
        columns={columns}
        list={list}
        rowKey={({ id }) => id}
        empty={<Empty icon={Inbox} title="Nothing has been sent yet" />}
      />
    </Card>
  );
}
