"use client";

import { FileCode } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import type { ContractEntry } from "@/lib/protocol/api/contracts.ts";
import { contractPath } from "@/lib/protocol/paths.ts";

const columns: Column<ContractEntry>[] = [
  {
    header: "Contract",
    cell: (contract) => (
      <Link
        href={contractPath(contract)}
        className="block max-w-64 truncate font-medium hover:text-accent-ink"
      >
        {contract.name}
      </Link>
    ),
  },
  { header: "Address", cell: ({ chainId, address }) => <OnChain chainId={chainId} value={address} /> },
  { header: "Network", cell: ({ chainId }) => <ChainName chainId={chainId} /> },
  { header: "Added", cell: ({ createdAt }) => <Time iso={createdAt} /> },
];

export function ContractTable(): ReactNode {
  const list = useNumberedList("GET /api/v1/contracts");
  const empty = (
    <Empty icon={FileCode} title="No contracts yet">
      Deploy a core, or a contract that you compiled.
    </Empty>
  );
  return (
    <Card flush>
      <PagedTable
        label="Contracts"
        columns={columns}
        list={list}
        rowKey={({ chainId, address, createdAt }) => chainId + address + createdAt}
        empty={empty}
      />
    </Card>
  );
}
