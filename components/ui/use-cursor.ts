"use client";

import { useState } from "react";
import type { CursorPage } from "@/lib/protocol/api/core/fields.ts";

type Answer = { data?: CursorPage<unknown>; isPlaceholderData: boolean };

type Cursor = {
  cursor?: number;
  pagerFor(answer: Answer): { page: number; hasNext: boolean; onPage(page: number): void };
};

/** Remembers the way back through a list that pages by cursor. */
export function useCursor(): Cursor {
  const [trail, setTrail] = useState<number[]>([]);
  const page = trail.length + 1;
  return {
    cursor: trail.at(-1),
    pagerFor({ data, isPlaceholderData }) {
      const next = isPlaceholderData ? undefined : data?.nextCursor;
      return {
        page,
        hasNext: Boolean(next),
        onPage: (to) => setTrail(to > page && next ? [...trail, next] : trail.slice(0, -1)),
      };
    },
  };
}
