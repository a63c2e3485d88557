import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button.tsx";

export const PAGE_SIZE = 10;

type PagerProps = { page: number; onPage(page: number): void } & (
  | { total: number | undefined; pageSize?: number }
  | { hasNext: boolean }
);

/** One page of a list, as `useNumberedList`, `useCursorList` and `useLocalList` return it. */
export type PagedList<Item> = {
  /** The items are undefined while the first page loads. */
  items: Item[] | undefined;
  error?: unknown;
  pager: PagerProps;
};

/** Shows the previous and next buttons, or nothing if the list has only one page. */
export function Pager({ page, onPage, ...extent }: PagerProps): ReactNode {
  const pages =
    "total" in extent ? Math.ceil((extent.total ?? 0) / (extent.pageSize ?? PAGE_SIZE)) : undefined;
  const hasNext = "hasNext" in extent ? extent.hasNext : page < (pages ?? 0);
  if (page === 1 && !hasNext) return null;
  return (
    <div className="flex items-center gap-2 border-t px-5 py-2.5">
      <span className="flex-1 text-[13px] text-muted tabular-nums">
        Page {page}
        {pages ? ` of ${pages.toLocaleString("en-US")}` : ""}
      </span>
      <Button size="icon" aria-label="Previous page" disabled={page === 1} onClick={() => onPage(page - 1)}>
        <ChevronLeft />
      </Button>
      <Button size="icon" aria-label="Next page" disabled={!hasNext} onClick={() => onPage(page + 1)}>
        <ChevronRight />
      </Button>
    </div>
  );
}
