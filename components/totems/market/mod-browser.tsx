"use client";

import { Blocks } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useChain } from "@/components/data/settings.ts";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Price } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Logo } from "@/components/ui/logo.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Pager } from "@/components/ui/pager.tsx";
import { SearchBox } from "@/components/ui/search-box.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import type { Mod } from "@/lib/protocol/api/totems.ts";
import { modPath } from "@/lib/protocol/paths.ts";
import { ModBadges } from "./mod-badges.tsx";

type Props = {
  chainId: number;
  /** Renders a button in each mod's row, on a page where the user chooses mods. */
  action?(mod: Mod): ReactNode;
};

export function ModBrowser({ chainId, action }: Props): ReactNode {
  const [search, setSearch] = useState("");
  return (
    <Card flush>
      <div className="border-b px-5 py-3">
        <SearchBox placeholder="Search by name, hook, seller or address" onSearch={setSearch} />
      </div>
      <Results key={search} {...{ chainId, action, search }} />
    </Card>
  );
}

function Results({ chainId, action, search }: Props & { search: string }): ReactNode {
  const { data, error, pager } = useNumberedList("GET /api/v1/mods", { query: { chainId, search } });
  if (!data) return <div className="p-5">{error ? <ErrorNotice error={error} /> : <Skeleton />}</div>;
  if (data.total === 0) return <Empty icon={Blocks} title={search ? "No mod matches" : "No mods yet"} />;
  return (
    <>
      <ul className="divide-y">
        {data.items.map((mod) => (
          <ModRow key={mod.address} mod={mod}>
            {action?.(mod)}
          </ModRow>
        ))}
      </ul>
      <Pager {...pager} />
    </>
  );
}

export function ModRow({
  mod,
  aside,
  children,
}: {
  mod: Mod;
  aside?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const coin = useChain(mod.chainId).nativeCurrency.symbol;
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-5 py-3.5">
      <Logo image={mod.image} name={mod.name} large />
      <div className="min-w-44 flex-1">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <Link href={modPath(mod)} className="wrap-anywhere font-medium hover:text-accent-ink">
            {mod.name}
          </Link>
          <ModBadges mod={mod} />
        </p>
        <p className="wrap-anywhere mt-0.5 text-[13px] text-muted">{mod.summary}</p>
      </div>
      <div className="ml-auto flex flex-wrap items-center justify-end gap-2">
        {aside ?? (
          <span className="mr-1 font-medium">
            <Price value={mod.price} symbol={coin} />
          </span>
        )}
        {children}
      </div>
    </li>
  );
}
