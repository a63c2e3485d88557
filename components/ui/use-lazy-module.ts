"use client";

import { useEffect, useState } from "react";

/**
 * Imports a module after the page is on screen, and returns undefined until then. `load` must not change
 * between renders.
 */
export function useLazyModule<Module>(load: () => Promise<Module>): Module | undefined {
  const [outcome, setOutcome] = useState<{ module?: Module; error?: unknown }>({});
  useEffect(() => {
    const timer = setTimeout(() =>
      load().then(
        (module) => setOutcome({ module }),
        (error: unknown) => setOutcome({ error }),
      ),
    );
    return () => clearTimeout(timer);
  }, [load]);
  if (outcome.error) throw outcome.error;
  return outcome.module;
}
