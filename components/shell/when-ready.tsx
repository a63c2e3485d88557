"use client";

import type { ReactNode } from "react";
import { useHydrated } from "@/components/ui/use-hydrated.ts";

/** Keeps controls disabled until their scripts run. A slow phone would otherwise lose a first tap without a sign. */
export function WhenReady({ children }: { children: ReactNode }): ReactNode {
  return (
    <fieldset role="none" disabled={!useHydrated()} className="contents">
      {children}
    </fieldset>
  );
}
