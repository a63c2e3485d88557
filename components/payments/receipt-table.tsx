"use client";

import { ReceiptText } from "lucide-react";
import type { ReactNode } from "react";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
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
  const list = useCursorList("GET /api/v1/payments");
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
      <PagedTable label="Receipts" columns={columns} list={list} rowKey={({ id }) => id} empty={empty} />
    </Card>
  );
}
