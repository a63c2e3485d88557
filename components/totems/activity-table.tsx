"use client";

import { History } from "lucide-react";
import type { ReactNode } from "react";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import type { Activity, TotemDetail } from "@/lib/protocol/api/totems.ts";

export function ActivityTable({ totem: { chainId, ticker, mods } }: { totem: TotemDetail }): ReactNode {
  const list = useCursorList("GET /api/v1/totems/:ticker/activity", {
    params: { ticker },
    query: { chainId },
  });

  function party(address: string | null): ReactNode {
    const mod = mods.find((installed) => installed.address === address);
    return mod ? (
      <span className="block max-w-36 truncate">{mod.name}</span>
    ) : (
      address && <OnChain chainId={chainId} value={address} />
    );
  }

  const columns: Column<Activity>[] = [
    { header: "Event", cell: ({ kind }) => <span className="font-medium capitalize">{kind}</span> },
    {
      header: "From",
      cell: ({ from }) => (from ? party(from) : <span className="text-muted">New supply</span>),
    },
    { header: "To", cell: ({ to }) => party(to) },
    {
      header: "Amount",
      kind: "figure",
      cell: ({ amount }) => amount && <Amount value={amount} symbol={ticker} />,
    },
    {
      header: "Transaction",
      cell: ({ transactionHash }) => <OnChain chainId={chainId} value={transactionHash} />,
    },
    {
      header: "When",
      cell: ({ time }) => (
        <span className="text-[13px] text-muted">
          <Time iso={time} />
        </span>
      ),
    },
  ];
  return (
    <Card flush title="Activity">
      <PagedTable
        label="Activity"
        columns={columns}
        list={list}
        rowKey={({ id }) => id}
        empty={<Empty icon={History} title="Nothing has moved yet" />}
      />
    </Card>
  );
}
