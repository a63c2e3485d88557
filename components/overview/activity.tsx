"use client";

import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/amount.tsx";
import { DayChart } from "@/components/ui/day-chart.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { useOverview } from "./use-overview.ts";

export function Activity(): ReactNode {
  const { data, error } = useOverview();
  if (!useUser()?.isOperator) return null;
  if (error && !data) return <ErrorNotice error={error} />;

  return (
    <>
      <Stats
        stats={{
          Tokens: data && formatCount(data.tokens),
          Campaigns: data && formatCount(data.campaigns),
          "Vouchers issued": data && formatCount(data.vouchers),
          "Vouchers redeemed": data && formatCount(data.redeemed),
        }}
      />
      {data && data.vouchers > 0 && (
        <DayChart
          title="Vouchers"
          description="The last 14 days."
          days={data.days}
          series={{ issued: "Issued", redeemed: "Redeemed" }}
        />
      )}
    </>
  );
}
