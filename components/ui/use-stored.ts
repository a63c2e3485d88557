"use client";

import { useMemo, useSyncExternalStore } from "react";

const CHANGE_EVENT = "countersign:stored";

export function readStored<Value>(key: string): Value | undefined {
  return JSON.parse(localStorage.getItem(key) ?? "null") ?? undefined;
}

export function writeStored(key: string, value: unknown): void {
  if (value === undefined) localStorage.removeItem(key);
  else localStorage.setItem(key, JSON.stringify(value));
  dispatchEvent(new Event(CHANGE_EVENT));
}

function subscribe(onChange: () => void): () => void {
  for (const event of [CHANGE_EVENT, "storage"]) addEventListener(event, onChange);
  return () => {
    for (const event of [CHANGE_EVENT, "storage"]) removeEventListener(event, onChange);
  };
}

/** Reads a JSON value from localStorage, and renders again when this tab or another tab changes it. */
export function useStored<Value>(key: string): Value | undefined {
  const text = useSyncExternalStore(
    subscribe,
    () => localStorage.getItem(key),
    () => null,
  );
  return useMemo(() => (text === null ? undefined : JSON.parse(text)), [text]);
}
