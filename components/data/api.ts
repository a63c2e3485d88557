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
  /** Keeps the previous reply on screen while a changed request loads. */
  keepPrevious?: boolean;
  /** Refreshes once a minute. Use it for a query that is expensive, such as a total over every row. */
  expensive?: boolean;
  /** Refreshes every second. Use it for progress that the user is watching. */
  live?: boolean;
};

/** Reads a route as the signed-in user, and refreshes the reply every five seconds. */
export function useApi<R extends Route>(
  route: R,
  parts: RequestParts<R>,
  options: ReadOptions<Reply<R>> = {},
): UseQueryResult<Reply<R>> {
  const address = useSession().data?.user.address;
  return useQuery({
    queryKey: [route, parts, address],
    queryFn: ({ signal }) => request(route, { ...parts, signal }),
    refetchInterval: options.live ? REFRESH_MS / 5 : REFRESH_MS * (options.expensive ? 12 : 1),
    enabled: options.enabled,
    initialData: options.initialData,
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
  });
}

/**
 * Writes through a route, then refreshes the page's data. A retry of the same request after a failure reuses
 * its idempotency key, so nothing is created twice.
 */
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
