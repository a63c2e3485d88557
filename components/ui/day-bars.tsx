"use client";

import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, Legend, Tooltip, XAxis, YAxis } from "recharts";

export type DayBarsProps = {
  title: string;
  days: { day: string }[];
  /** Maps each field of a day to its label. The last series is drawn in the accent colour. */
  series: Record<string, string>;
  /** Allows fractions on the vertical axis, which amounts need and counts do not. */
  fractional?: boolean;
};

const axis = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 12 } };

const dayName = (day: unknown): string =>
  new Date(String(day)).toLocaleDateString("en-US", { month: "short", day: "numeric", timeZone: "UTC" });

export function DayBars({ title, days, series, fractional = false }: DayBarsProps): ReactNode {
  const bars = Object.entries(series);
  return (
    <BarChart responsive width="100%" height="100%" data={days} title={title}>
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis dataKey="day" tickFormatter={dayName} minTickGap={24} {...axis} />
      <YAxis
        width="auto"
        allowDecimals={fractional}
        tickFormatter={
          new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 }).format
        }
        {...axis}
      />
      <Tooltip
        labelFormatter={dayName}
        formatter={(value) => Number(value).toLocaleString("en-US", { maximumSignificantDigits: 15 })}
        cursor={{ fill: "var(--color-sunken)" }}
        itemStyle={{ color: "var(--color-ink)" }}
        contentStyle={{
          background: "var(--color-surface)",
          borderColor: "var(--color-line)",
          borderRadius: 8,
        }}
      />
      {bars.length > 1 && (
        <Legend
          iconType="circle"
          iconSize={8}
          formatter={(name) => <span className="text-muted text-xs">{name}</span>}
        />
      )}
      {bars.map(([key, name], index) => (
        <Bar
          key={key}
          dataKey={key}
          name={name}
          fill={`var(--color-${index === bars.length - 1 ? "accent" : "edge"})`}
          radius={3}
          maxBarSize={18}
          isAnimationActive={false}
        />
      ))}
    </BarChart>
  );
}
