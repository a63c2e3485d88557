import { clsx } from "clsx";
import type { ReactNode } from "react";

export function TokenAvatar({ symbol, large }: { symbol: string; large?: boolean }): ReactNode {
  return (
    <span
      aria-hidden
      className={clsx(
        "grid shrink-0 place-items-center rounded-full bg-accent-wash font-semibold text-accent-ink uppercase",
        large ? "size-14 text-xl" : "size-6 text-xs",
      )}
    >
      {[...symbol][0]}
    </span>
  );
}
