"use client";

import { ScrollText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { StatusFilter } from "@/components/ui/status-filter.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import type { AuditEntry, AuditQuery } from "@/lib/protocol/api/keys.ts";

function describeCaller({ caller, who, name }: AuditEntry): string {
  const accessToken = name ?? who?.slice(0, 8) ?? "";
  return {
    token: accessToken,
    derived: `${accessToken}, derived`,
    admin: "The admin key",
    operator: shortAddress(who ?? ""),
    wallet: shortAddress(who ?? ""),
    unknown: "An unknown bearer",
  }[caller];
}

const columns: Column<AuditEntry>[] = [
  {
    header: "Caller",
    cell: (entry) => <p className="max-w-48 truncate font-medium">{describeCaller(entry)}</p>,
  },
  {
    header: "Request",
    cell: ({ request, refusal }) => (
      <div className="min-w-56 whitespace-normal py-2 text-[13px]">
        <p className="wrap-anywhere font-mono" title={request}>
          {request.replace(/(0x)?[0-9a-f]{32,}/i, shortAddress)}
        </p>
        <p className="text-muted">{refusal}</p>
      </div>
    ),
  },
  {
    header: "Outcome",
    cell: ({ refusal }) => <Badge tone={refusal ? "bad" : "good"}>{refusal ? "Refused" : "Allowed"}</Badge>,
  },
  { header: "When", cell: ({ createdAt }) => <Time iso={createdAt} /> },
];

export function AuditTable(): ReactNode {
  const [outcome, setOutcome] = useState<AuditQuery["outcome"]>();
  return (
    <Card
      flush
      title="Audit log"
      description="Each use of a token or a key, and each refusal, for 90 days."
      actions={<StatusFilter options={["allowed", "refused"]} onChange={setOutcome} />}
    >
      <Entries key={outcome} outcome={outcome} />
    </Card>
  );
}

function Entries({ outcome }: Pick<AuditQuery, "outcome">): ReactNode {
  const list = useCursorList("GET /api/v1/audit", { query: { outcome } });
  return (
    <PagedTable
      label="Audit log"
      columns={columns}
      list={list}
      rowKey={({ id }) => id}
      empty={<Empty icon={ScrollText} title="Nothing is logged yet" />}
    />
  );
}
