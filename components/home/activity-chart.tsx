"use client";

import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, Legend, Tooltip, XAxis, YAxis } from "recharts";
import type { Overview } from "@/lib/protocol/api/server.ts";

const axis = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 12 } };
const bar = { radius: 3, maxBarSize: 18, isAnimationActive: false };

const dayName = (day: unknown): string =>
  new Date(String(day)).toLocaleDateString("en-US", { month: "short", day: "numeric", timeZone: "UTC" });

export function ActivityChart({ days }: { days: Overview["days"] }): ReactNode {
  return (
    <BarChart responsive width="100%" height="100%" data={days} title="Vouchers issued and redeemed each day">
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis dataKey="day" tickFormatter={dayName} minTickGap={24} {...axis} />
      <YAxis width="auto" allowDecimals={false} {...axis} />
      <Tooltip
        labelFormatter={dayName}
        cursor={{ fill: "var(--color-sunken)" }}
        itemStyle={{ color: "var(--color-ink)" }}
        contentStyle={{
          background: "var(--color-surface)",
          borderColor: "var(--color-line)",
          borderRadius: 8,
        }}
      />
      <Legend
        iconType="circle"
        iconSize={8}
        formatter={(name) => <span className="text-muted text-xs">{name}</span>}
      />
      <Bar dataKey="issued" name="Issued" fill="var(--color-edge)" {...bar} />
      <Bar dataKey="redeemed" name="Redeemed" fill="var(--color-accent)" {...bar} />
    </BarChart>
  );
}
