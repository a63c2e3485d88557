"use client";

import { type ReactNode, useState } from "react";
import { useApi } from "@/components/data/api.ts";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Amount, formatCount } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { DayChart } from "@/components/ui/day-chart.tsx";
import { Select } from "@/components/ui/input.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import type { Revenue } from "@/lib/protocol/api/payments.ts";

const keyOf = ({ chainId, asset }: Revenue): string => `${chainId}:${asset.address}`;

/** Shows the revenue in one token at a time, since amounts of different tokens cannot be added up. */
export function RevenueView(): ReactNode {
  const { data, error } = useApi("GET /api/v1/payments/revenue", {});
  const [chosen, choose] = useState<string>();
  const revenue = data?.items.find((item) => keyOf(item) === chosen) ?? data?.items[0];
  if (!data || !revenue) return <ErrorNotice error={error} />;

  const { asset, total, count, payers, days } = revenue;
  return (
    <>
      {data.items.length > 1 && (
        <Select aria-label="Token" value={keyOf(revenue)} onChange={({ target }) => choose(target.value)}>
          {data.items.map((item) => (
            <option key={keyOf(item)} value={keyOf(item)}>
              {item.asset.symbol} · {shortAddress(item.asset.address)}
            </option>
          ))}
        </Select>
      )}
      <Stats
        stats={{
          Revenue: <Amount value={total} symbol={asset.symbol} />,
          Today: <Amount value={days.at(-1)?.total ?? "0"} symbol={asset.symbol} />,
          Payments: formatCount(count),
          Payers: formatCount(payers),
        }}
      />
      <DayChart
        title="Revenue"
        description={`In ${asset.symbol}, for the last 30 days in UTC.`}
        days={days.map(({ day, total }) => ({ day, total: Number(total) }))}
        series={{ total: asset.symbol }}
        fractional
      />
      <PayerTable key={keyOf(revenue)} revenue={revenue} />
    </>
  );
}

function PayerTable({ revenue: { chainId, asset } }: { revenue: Revenue }): ReactNode {
  const list = useNumberedList("GET /api/v1/payments/payers", { query: { chainId, asset: asset.address } });
  return (
    <Card flush title="Payers">
      <PagedTable
        label="Payers"
        list={list}
        rowKey={({ address }) => address}
        columns={[
          { header: "Payer", cell: ({ address }) => <OnChain chainId={chainId} value={address} /> },
          { header: "Payments", kind: "figure", cell: ({ count }) => formatCount(count) },
          {
            header: "Total",
            kind: "figure",
            cell: ({ total }) => <Amount value={total} symbol={asset.symbol} />,
          },
        ]}
      />
    </Card>
  );
}
