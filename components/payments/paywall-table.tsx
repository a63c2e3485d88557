"use client";

import { FileDown, FileText, LockKeyhole } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApiWrite } from "@/components/data/api.ts";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { ShareLink } from "@/components/ui/share-link.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import type { Paywall } from "@/lib/protocol/api/payments.ts";
import { paidPath, payPath } from "@/lib/protocol/paths.ts";

const columns: Column<Paywall>[] = [
  {
    header: "Paywall",
    cell: ({ slug, title, fileName }) => (
      <Link
        href={payPath(slug)}
        className="flex items-center gap-2.5 font-medium hover:text-accent-ink [&_svg]:size-4 [&_svg]:text-muted"
      >
        {fileName ? <FileDown /> : <FileText />}
        <span className="max-w-56 truncate">{title}</span>
      </Link>
    ),
  },
  {
    header: "Link",
    cell: ({ slug }) => <span className="font-mono text-[13px] text-muted">{paidPath(slug)}</span>,
  },
  {
    header: "Status",
    cell: ({ paused }) => <Badge tone={paused ? "warn" : "good"}>{paused ? "Paused" : "Open"}</Badge>,
  },
  { header: "Paid to", cell: ({ chainId, payTo }) => <OnChain chainId={chainId} value={payTo} /> },
  {
    header: "Price",
    kind: "figure",
    cell: ({ price, asset }) => <Amount value={price} symbol={asset.symbol} exact />,
  },
  { header: "Actions", kind: "actions", cell: (paywall) => <Actions paywall={paywall} /> },
];

function Actions({ paywall: { slug, url, title, paused } }: { paywall: Paywall }): ReactNode {
  const change = useApiWrite("PATCH /api/v1/paywalls/:slug");
  const onError = ({ message }: Error): unknown => toast.error(message);
  return (
    <span className="inline-flex gap-1.5">
      <Button
        size="small"
        busy={change.isPending}
        onClick={() => change.mutate({ params: { slug }, body: { paused: !paused } }, { onError })}
      >
        {paused ? "Resume" : "Pause"}
      </Button>
      <Dialog
        trigger={<Button size="small">Share</Button>}
        title={title}
        description="A browser gets a page that pays with its wallet. A program gets a 402 with the terms."
      >
        <ShareLink url={url} label="The paywall's link" />
      </Dialog>
    </span>
  );
}

export function PaywallTable(): ReactNode {
  const list = useNumberedList("GET /api/v1/paywalls");
  const empty = (
    <Empty icon={LockKeyhole} title="No paywalls yet">
      Put a price on a text or a file, and share its link.
    </Empty>
  );
  return (
    <Card flush>
      <PagedTable label="Paywalls" columns={columns} list={list} rowKey={({ slug }) => slug} empty={empty} />
    </Card>
  );
}
