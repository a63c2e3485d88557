"use client";

import { useEffect, useState } from "react";

/** Code that is fetched only once the page is on screen. `load` must not change between renders. */
export function useLoaded<Module>(load: () => Promise<Module>): Module | undefined {
  const [outcome, settle] = useState<{ module?: Module; error?: unknown }>({});
  useEffect(() => {
    const timer = setTimeout(() =>
      load().then(
        (module) => settle({ module }),
        (error: unknown) => settle({ error }),
      ),
    );
    return () => clearTimeout(timer);
  }, [load]);
  if (outcome.error) throw outcome.error;
  return outcome.module;
}
