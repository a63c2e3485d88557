"use client";

import type { ReactNode } from "react";
import { useHydrated } from "@/components/ui/use-hydrated.ts";

/**
 * Disables every control until React has hydrated the page. Otherwise a slow phone would silently ignore the
 * first tap.
 */
export function DisabledUntilHydrated({ children }: { children: ReactNode }): ReactNode {
  return (
    <fieldset role="none" disabled={!useHydrated()} className="contents">
      {children}
    </fieldset>
  );
}
