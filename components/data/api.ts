"use client";

import {
  keepPreviousData,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { useSession } from "next-auth/react";
import { useRef } from "react";
import type { Reply, Route } from "@/lib/protocol/api/index.ts";
import { countedIds } from "@/lib/protocol/vouchers/counted-ids.ts";
import { type RequestParts, requester } from "@/lib/sdk/requester.ts";

export const request = requester({ url: "" });

const REFRESH_MS = 5_000;

export type ReadOptions<Data> = {
  enabled?: boolean;
  initialData?: Data;
  /** Keeps the last page on screen while the next one loads. */
  paged?: boolean;
  /** For totals that count every row. */
  costly?: boolean;
  /** For progress that someone is watching. */
  live?: boolean;
};

/** Reads a route as whoever is signed in, and keeps it fresh. */
export function useApi<R extends Route>(
  route: R,
  parts: RequestParts<R>,
  options: ReadOptions<Reply<R>> = {},
): UseQueryResult<Reply<R>> {
  const address = useSession().data?.user.address;
  return useQuery({
    queryKey: [route, parts, address],
    queryFn: ({ signal }) => request(route, { ...parts, signal }),
    refetchInterval: options.live ? REFRESH_MS / 5 : REFRESH_MS * (options.costly ? 12 : 1),
    enabled: options.enabled,
    initialData: options.initialData,
    placeholderData: options.paged ? keepPreviousData : undefined,
  });
}

/** Writes through a route, then refreshes the page's data. Sending the same thing again after a failure creates it once. */
export function useApiWrite<R extends Route>(
  route: R,
  onDone?: (reply: Reply<R>) => void,
): UseMutationResult<Reply<R>, Error, RequestParts<R>> {
  const queries = useQueryClient();
  const attempt = useRef<{ sent: string; key: string }>(undefined);
  return useMutation({
    mutationFn(parts: RequestParts<R>) {
      const sent = JSON.stringify(parts);
      if (attempt.current?.sent !== sent) attempt.current = { sent, key: countedIds()() };
      return request(route, { ...parts, idempotencyKey: attempt.current.key });
    },
    onSuccess(reply) {
      attempt.current = undefined;
      onDone?.(reply);
      return queries.invalidateQueries();
    },
  });
}
