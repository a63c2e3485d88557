"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Card } from "./card.tsx";
import type { DayBarsProps } from "./day-bars.tsx";

const DayBars = dynamic(async () => (await import("./day-bars.tsx")).DayBars);

/** The chart library is loaded only once there is something to draw. */
export function DayChart({ description, ...chart }: DayBarsProps & { description: string }): ReactNode {
  return (
    <Card title={chart.title} description={description}>
      <div className="h-56">
        <DayBars {...chart} />
      </div>
    </Card>
  );
}
