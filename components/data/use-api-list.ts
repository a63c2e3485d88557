"use client";

// The API has two kinds of list, and each has a hook here. Both hooks keep the current page on screen while the next
// page loads. Neither returns to the first page when the query changes, so give a component that takes a filter a
// `key` made from that filter. React then discards the page number and the old rows together.

import { useState } from "react";
import { PAGE_SIZE, type PagedList } from "@/components/ui/pager.tsx";
import type { CursorPage, Page } from "@/lib/protocol/api/core/fields.ts";
import type { Reply, Route } from "@/lib/protocol/api/index.ts";
import type { RequestParts } from "@/lib/sdk/requester.ts";
import { type ReadOptions, useApi } from "./api.ts";

type RouteReplying<Shape> = { [R in Route]: Reply<R> extends Shape ? R : never }[Route];
type ItemOf<R extends Route> = Reply<R> extends { items: (infer Item)[] } ? Item : never;
type ListOptions = Pick<ReadOptions<never>, "enabled" | "live"> & { pageSize?: number };

/** `data` is the whole reply, which is undefined until the first page has loaded. */
type ApiList<R extends Route> = PagedList<ItemOf<R>> & { data: Reply<R> | undefined };

function withPaging<R extends Route>(parts: RequestParts<R>, paging: object): RequestParts<R> {
  return { ...parts, query: { ...(parts.query as object), ...paging } } as RequestParts<R>;
}

/** Pages through a route that takes a `page` number and replies with a `total`. */
export function useNumberedList<R extends RouteReplying<Page<unknown>>>(
  route: R,
  parts: RequestParts<R> = {},
  { pageSize = PAGE_SIZE, ...options }: ListOptions = {},
): ApiList<R> {
  const [page, onPage] = useState(1);
  const { data, error } = useApi(route, withPaging(parts, { page, pageSize }), {
    ...options,
    keepPrevious: true,
  });
  const reply = data as Page<ItemOf<R>> | undefined;
  return { data, error, items: reply?.items, pager: { page, onPage, total: reply?.total, pageSize } };
}

/** Pages through a route that takes a `cursor` and replies with a `nextCursor`. */
export function useCursorList<R extends RouteReplying<CursorPage<unknown>>>(
  route: R,
  parts: RequestParts<R> = {},
  { pageSize = PAGE_SIZE, ...options }: ListOptions = {},
): ApiList<R> {
  // A cursor only leads forward, so going back needs the cursors of the pages that were visited.
  const [cursors, setCursors] = useState<number[]>([]);
  const { data, error, isPlaceholderData } = useApi(
    route,
    withPaging(parts, { cursor: cursors.at(-1), pageSize }),
    { ...options, keepPrevious: true },
  );
  const reply = data as CursorPage<ItemOf<R>> | undefined;
  // Placeholder data belongs to the page that the user has just left, and so does its `nextCursor`.
  const nextCursor = isPlaceholderData ? undefined : reply?.nextCursor;
  const page = cursors.length + 1;

  function onPage(chosenPage: number): void {
    setCursors(chosenPage > page && nextCursor ? [...cursors, nextCursor] : cursors.slice(0, -1));
  }

  return { data, error, items: reply?.items, pager: { page, onPage, hasNext: Boolean(nextCursor) } };
}
