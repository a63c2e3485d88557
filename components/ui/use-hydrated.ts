"use client";

import { useSyncExternalStore } from "react";

/** Returns false on the server and in the first paint, and true once React has hydrated the page. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    () => () => {},
    () => true,
    () => false,
  );
}
