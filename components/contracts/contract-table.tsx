"use client";

import { FileCode } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PAGE_SIZE, Pager } from "@/components/ui/pager.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { ChainName, OnChain } from "@/components/wallet/on-chain.tsx";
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
  const [page, setPage] = useState(1);
  const { data, error } = useApi(
    "GET /api/v1/contracts",
    { query: { page, pageSize: PAGE_SIZE } },
    { paged: true },
  );
  const empty = (
    <Empty icon={FileCode} title="No contracts yet">
      Deploy a core, or a contract that you compiled.
    </Empty>
  );
  return (
    <Card flush>
      <Table
        label="Contracts"
        columns={columns}
        rows={data?.items}
        rowKey={({ chainId, address, createdAt }) => chainId + address + createdAt}
        error={error}
        empty={empty}
      />
      <Pager page={page} onPage={setPage} total={data?.total} />
    </Card>
  );
}
