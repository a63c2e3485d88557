"use client";

import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { buttonClass } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { SearchBox } from "@/components/ui/search-box.tsx";
import { StatusFilter } from "@/components/ui/status-filter.tsx";
import { type VoucherStatus, voucherStatus } from "@/lib/protocol/api/vouchers.ts";
import { pathOf } from "@/lib/sdk/requester.ts";
import { LedgerTable } from "./ledger-table.tsx";

/** All vouchers, or one campaign's, with the means to search and export them. */
export function Ledger({ campaign }: { campaign?: string }): ReactNode {
  const [search, setSearch] = useState("");
  const [status, setStatus] = useState<VoucherStatus>();
  const filter = { campaign, status, search: search.slice(-400) || undefined };

  return (
    <Card flush title={campaign && "Claims"}>
      <div className="flex flex-wrap gap-2 border-b px-5 py-3">
        <div className="min-w-56 flex-1">
          <SearchBox placeholder="Search by recipient, link or transaction" onSearch={setSearch} />
        </div>
        <StatusFilter options={voucherStatus.options} onChange={setStatus} />
        <a download href={pathOf("GET /api/v1/vouchers/export", { query: filter })} className={buttonClass()}>
          <Download /> Export CSV
        </a>
      </div>
      <LedgerTable key={JSON.stringify(filter)} filter={filter} />
    </Card>
  );
}
