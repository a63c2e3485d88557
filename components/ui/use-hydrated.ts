"use client";

import { useSyncExternalStore } from "react";

/** False on the server and in the first paint, and true once the page's scripts have taken over. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    () => () => {},
    () => true,
    () => false,
  );
}
