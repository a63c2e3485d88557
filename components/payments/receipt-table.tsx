"use client";

import { ReceiptText } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/data/api.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PAGE_SIZE, Pager } from "@/components/ui/pager.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { useCursor } from "@/components/ui/use-cursor.ts";
import { OnChain } from "@/components/wallet/on-chain.tsx";
import type { PaymentEntry } from "@/lib/protocol/api/payments.ts";

const tones: Record<PaymentEntry["status"], Tone> = { pending: "accent", settled: "good", failed: "bad" };

const columns: Column<PaymentEntry>[] = [
  {
    header: "For",
    cell: ({ paywall, resource }) => (
      <p title={resource} className="max-w-52 truncate font-medium">
        {paywall ?? (resource.replace(/^https?:\/\//, "") || "—")}
      </p>
    ),
  },
  { header: "Payer", cell: ({ chainId, payer }) => <OnChain chainId={chainId} value={payer} /> },
  {
    header: "Amount",
    kind: "figure",
    cell: ({ amount, asset }) => <Amount value={amount} symbol={asset.symbol} />,
  },
  { header: "Status", cell: ({ status }) => <Badge tone={tones[status]}>{status}</Badge> },
  {
    header: "Outcome",
    cell: ({ chainId, transactionHash, reason }) =>
      transactionHash ? (
        <OnChain chainId={chainId} value={transactionHash} />
      ) : (
        <p className="min-w-40 whitespace-normal py-2 text-[13px]">{reason}</p>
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

export function ReceiptTable(): ReactNode {
  const { cursor, pagerFor } = useCursor();
  const answer = useApi("GET /api/v1/payments", { query: { cursor, pageSize: PAGE_SIZE } }, { paged: true });
  const empty = (
    <Empty
      icon={ReceiptText}
      title="No payments yet"
      action={<ButtonLink href="/paywalls">See the paywalls</ButtonLink>}
    >
      They come from paywalls, and from other servers that settle through this one.
    </Empty>
  );
  return (
    <Card flush title="Receipts">
      <Table
        label="Receipts"
        columns={columns}
        rows={answer.data?.items}
        rowKey={({ id }) => id}
        error={answer.error}
        empty={empty}
      />
      <Pager {...pagerFor(answer)} />
    </Card>
  );
}
