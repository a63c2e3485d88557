import type { ReactNode } from "react";

export function Progress({ label, done, total }: { label: string; done: number; total: number }): ReactNode {
  const percent = Math.min(100, (done / total) * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.floor(percent)}
      className="h-1.5 overflow-hidden rounded-full bg-line"
    >
      <div
        className="h-full rounded-full bg-accent transition-[width]"
        style={{ width: `${percent}%`, minWidth: done > 0 ? 6 : 0 }}
      />
    </div>
  );
}
