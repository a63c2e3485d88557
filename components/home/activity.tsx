"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { useUser } from "@/components/wallet/use-user.ts";
import { useOverview } from "./use-overview.ts";

const ActivityChart = dynamic(async () => (await import("./activity-chart.tsx")).ActivityChart);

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
        <Card title="Vouchers" description="The last 14 days.">
          <div className="h-60">
            <ActivityChart days={data.days} />
          </div>
        </Card>
      )}
    </>
  );
}
