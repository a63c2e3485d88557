"use client";

import type { ReactNode } from "react";
import { useHydrated } from "./use-hydrated.ts";

const ISO_TIME = /\d{4}-\d\d-\d\dT[\d:.]+Z/g;

/** The reader's time zone. The server cannot know it, so the first paint says UTC. */
export function useTimeZone(): string {
  return useHydrated() ? Intl.DateTimeFormat().resolvedOptions().timeZone : "UTC";
}

function formatTime(iso: string, timeZone: string): string {
  const day = { year: "numeric", month: "short", day: "numeric" } as const;
  const time = { hour: "2-digit", minute: "2-digit", hourCycle: "h23", timeZoneName: "short" } as const;
  return new Date(iso).toLocaleString("en-US", { ...day, ...time, timeZone });
}

export function Time({ iso }: { iso: string }): ReactNode {
  return (
    <time dateTime={iso} className="whitespace-nowrap tabular-nums" suppressHydrationWarning>
      {formatTime(iso, useTimeZone())}
    </time>
  );
}

/** Rewrites the UTC times in a message from the server in the reader's time zone. */
export function WithLocalTimes({ text }: { text: string }): ReactNode {
  const timeZone = useTimeZone();
  return text.replace(ISO_TIME, (iso) => formatTime(iso, timeZone));
}
