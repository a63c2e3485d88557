import type { ReactNode } from "react";
import { Skeleton } from "./skeleton.tsx";

/** Shows four headline figures. An undefined figure is shown as loading. */
export function Stats({ stats }: { stats: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-xl border bg-line shadow-card lg:grid-cols-4">
      {Object.entries(stats).map(([label, value]) => (
        <div key={label} className="bg-surface px-5 py-4">
          <dt className="text-[13px] text-muted">{label}</dt>
          <dd className="wrap-anywhere mt-1 min-h-7 font-semibold text-lg tabular-nums tracking-tight">
            {value ?? <Skeleton />}
          </dd>
        </div>
      ))}
    </dl>
  );
}
