"use client";

import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { buttonClass } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Input } from "@/components/ui/input.tsx";
import { StatusFilter } from "@/components/ui/status-filter.tsx";
import { useDebounced } from "@/components/ui/use-debounced.ts";
import { type VoucherStatus, voucherStatus } from "@/lib/protocol/api/vouchers.ts";
import { pathOf } from "@/lib/sdk/requester.ts";
import { LedgerTable } from "./ledger-table.tsx";

/** All vouchers, or one campaign's, with the means to search and export them. */
export function Ledger({ campaign }: { campaign?: string }): ReactNode {
  const [typed, setTyped] = useState("");
  const [status, setStatus] = useState<VoucherStatus>();
  const filter = { campaign, status, search: useDebounced(typed).trim().slice(-400) || undefined };

  return (
    <Card flush title={campaign && "Claims"}>
      <div className="flex flex-wrap gap-2 border-b px-5 py-3">
        <div className="min-w-56 flex-1">
          <Input
            type="search"
            aria-label="Search"
            placeholder="Search by recipient, link or transaction"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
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
