"use client";

import { Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { StatusFilter } from "@/components/ui/status-filter.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time, WithLocalTimes } from "@/components/ui/time.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { type RelayEntry, type RelayStatus, relayStatus } from "@/lib/protocol/api/relays.ts";

type Filter = { chainId?: number; airdrop?: string; status?: RelayStatus };

const tones: Record<RelayStatus, Tone> = {
  queued: "neutral",
  submitted: "accent",
  confirmed: "good",
  failed: "bad",
};

const columns: Column<RelayEntry>[] = [
  {
    header: "Action",
    cell: ({ kind }) => <span className="font-medium capitalize">{/^[a-z]+/.exec(kind)}</span>,
  },
  { header: "Wallet", cell: ({ chainId, wallet }) => <OnChain chainId={chainId} value={wallet} /> },
  {
    header: "Amount",
    kind: "figure",
    cell: ({ amount, token }) => amount !== "0" && <Amount value={amount} symbol={token.symbol} />,
  },
  { header: "Status", cell: ({ status }) => <Badge tone={tones[status]}>{status}</Badge> },
  {
    header: "Outcome",
    cell: ({ chainId, status, reason, transactionHash }) =>
      status === "failed" ? (
        <p className="min-w-48 whitespace-normal py-2 text-[13px]">
          <WithLocalTimes text={reason ?? ""} />
        </p>
      ) : (
        transactionHash && <OnChain chainId={chainId} value={transactionHash} />
      ),
  },
  {
    header: "Received",
    cell: ({ createdAt }) => (
      <span className="text-[13px] text-muted">
        <Time iso={createdAt} />
      </span>
    ),
  },
];

export function RelayTable({ title, ...scope }: { title: string } & Omit<Filter, "status">): ReactNode {
  const [status, setStatus] = useState<RelayStatus>();
  return (
    <Card flush title={title} actions={<StatusFilter options={relayStatus.options} onChange={setStatus} />}>
      <Rows key={`${status}${scope.chainId}`} filter={{ ...scope, status }} />
    </Card>
  );
}

function Rows({ filter }: { filter: Filter }): ReactNode {
  const list = useCursorList("GET /api/v1/relays", { query: filter });
  const empty = filter.status ? (
    <Empty icon={Send} title={`Nothing is ${filter.status}`} />
  ) : (
    <Empty icon={Send} title="No relays yet">
      Sponsored claims, transfers and airdrops appear here.
    </Empty>
  );
  return <PagedTable label="Relays" columns={columns} list={list} rowKey={({ id }) => id} empty={empty} />;
}
