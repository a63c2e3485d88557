"use client";

import { SearchX, Ticket } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Amount, Price } from "@/components/ui/amount.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import type { LedgerFilter, Voucher } from "@/lib/protocol/api/vouchers.ts";
import { CancelDialog } from "./cancel-dialog.tsx";
import { ShareDialog } from "./share-dialog.tsx";
import { VoucherBadge } from "./voucher-status.tsx";

const columns: Column<Voucher>[] = [
  { header: "Recipient", cell: ({ chainId, payload }) => <OnChain chainId={chainId} value={payload.to} /> },
  { header: "Status", cell: ({ status }) => <VoucherBadge status={status} /> },
  {
    header: "Quantity",
    kind: "figure",
    cell: ({ quantity, token }) => <Amount value={quantity} symbol={token.symbol} />,
  },
  {
    header: "Price",
    kind: "figure",
    cell: ({ totalPrice, currency }) => <Price value={totalPrice} symbol={currency.symbol} />,
  },
  {
    header: "Campaign",
    cell: ({ campaign }) =>
      campaign ? (
        <Link href={`/campaigns/${campaign.id}`} className="block max-w-32 truncate hover:text-accent-ink">
          {campaign.name}
        </Link>
      ) : (
        <span className="text-muted">—</span>
      ),
  },
  {
    header: "Issued",
    cell: ({ issuedAt }) => (
      <span className="text-[13px] text-muted">
        <Time iso={issuedAt} />
      </span>
    ),
  },
  {
    header: "Actions",
    kind: "actions",
    cell: (voucher) => (
      <span className="inline-flex gap-1.5 align-middle">
        {voucher.status === "issued" && <CancelDialog voucher={voucher} />}
        <ShareDialog id={voucher.id} to={voucher.payload.to} />
      </span>
    ),
  },
];

export function LedgerTable({ filter }: { filter: LedgerFilter }): ReactNode {
  const list = useCursorList("GET /api/v1/vouchers", { query: filter });

  return (
    <PagedTable
      label="Vouchers"
      columns={columns.filter(({ header }) => !(filter.campaign && header === "Campaign"))}
      list={list}
      rowKey={({ id }) => id}
      empty={
        filter.search || filter.status ? (
          <Empty icon={SearchX} title="No voucher matches">
            Search takes the start of an address, or a whole link, uid or transaction hash.
          </Empty>
        ) : (
          <Empty icon={Ticket} title="No vouchers yet">
            Each one appears here as it is signed.
          </Empty>
        )
      }
    />
  );
}
