"use client";

import type { ReactNode } from "react";
import { DayChart } from "@/components/ui/day-chart.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { useUser } from "@/components/wallet/use-user.ts";
import { useOverview } from "./use-overview.ts";

export function Activity(): ReactNode {
  const { data, error } = useOverview();
  if (!useUser()?.isOperator) return null;
  if (error && !data) return <ErrorNotice error={error} />;

  const show = (count?: number): string | undefined => count?.toLocaleString("en-US");
  return (
    <>
      <Stats
        stats={{
          Tokens: show(data?.tokens),
          Campaigns: show(data?.campaigns),
          "Vouchers issued": show(data?.vouchers),
          "Vouchers redeemed": show(data?.redeemed),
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
