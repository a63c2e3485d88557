"use client";

import { useMemo, useSyncExternalStore } from "react";

const CHANGED = "countersign:stored";

export function readStored<Value>(key: string): Value | undefined {
  return JSON.parse(localStorage.getItem(key) ?? "null") ?? undefined;
}

export function store(key: string, value: unknown): void {
  if (value === undefined) localStorage.removeItem(key);
  else localStorage.setItem(key, JSON.stringify(value));
  dispatchEvent(new Event(CHANGED));
}

function subscribe(onChange: () => void): () => void {
  for (const event of [CHANGED, "storage"]) addEventListener(event, onChange);
  return () => {
    for (const event of [CHANGED, "storage"]) removeEventListener(event, onChange);
  };
}

/** What this browser keeps under a key, in step with its other tabs. */
export function useStored<Value>(key: string): Value | undefined {
  const text = useSyncExternalStore(
    subscribe,
    () => localStorage.getItem(key),
    () => null,
  );
  return useMemo(() => (text === null ? undefined : JSON.parse(text)), [text]);
}
