import type { ReactNode } from "react";

export function Skeleton(): ReactNode {
  return <span className="inline-block h-3.5 w-20 max-w-full animate-pulse rounded bg-sunken align-middle" />;
}
