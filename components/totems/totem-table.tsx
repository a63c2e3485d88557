"use client";

import { Hexagon } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Logo } from "@/components/ui/logo.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { SearchBox } from "@/components/ui/search-box.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import type { Totem } from "@/lib/protocol/api/totems.ts";
import { totemPath } from "@/lib/protocol/paths.ts";
import { WithHub } from "./with-hub.tsx";

const columns: Column<Totem>[] = [
  {
    header: "Totem",
    cell: (totem) => (
      <Link href={totemPath(totem)} className="flex items-center gap-2.5 font-medium hover:text-accent-ink">
        <Logo image={totem.image} name={totem.ticker} /> {totem.name}{" "}
        <span className="font-normal text-muted">{totem.ticker}</span>
      </Link>
    ),
  },
  { header: "Creator", cell: ({ chainId, creator }) => <OnChain chainId={chainId} value={creator} /> },
  { header: "Supply", kind: "figure", cell: ({ supply }) => <Amount value={supply} /> },
  { header: "Holders", kind: "figure", cell: ({ holderCount }) => holderCount.toLocaleString("en-US") },
];

export function TotemTable(): ReactNode {
  const [search, setSearch] = useState("");
  return (
    <WithHub>
      {({ chainId }) => (
        <Card flush>
          <div className="border-b px-5 py-3">
            <SearchBox placeholder="Search by ticker or name" onSearch={setSearch} />
          </div>
          <Rows key={search} chainId={chainId} search={search} />
        </Card>
      )}
    </WithHub>
  );
}

function Rows({ chainId, search }: { chainId: number; search: string }): ReactNode {
  const list = useNumberedList("GET /api/v1/totems", { query: { chainId, search } });
  const empty = search ? (
    <Empty icon={Hexagon} title="No totem matches" />
  ) : (
    <Empty icon={Hexagon} title="No totems yet">
      Pick a ticker and some mods, and you have a token with no code to write.
    </Empty>
  );
  return (
    <PagedTable label="Totems" columns={columns} list={list} rowKey={({ ticker }) => ticker} empty={empty} />
  );
}
