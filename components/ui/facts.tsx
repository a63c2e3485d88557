import type { ReactNode } from "react";

/** Labels and values, one to a line. A value that is null or undefined leaves its line out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="-my-2.5 divide-y">
      {Object.entries(facts)
        .filter(([, value]) => value !== null && value !== undefined)
        .map(([label, value]) => (
          <div key={label} className="flex items-baseline justify-between gap-6 py-2.5">
            <dt className="shrink-0 text-muted">{label}</dt>
            <dd className="wrap-anywhere text-right font-medium">{value}</dd>
          </div>
        ))}
    </dl>
  );
}
