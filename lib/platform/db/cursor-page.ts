import type { CursorPage } from "../../protocol/api/core/fields.ts";

/** Takes rows that were read with a limit of `pageSize + 1`. The extra row only shows that there is another page. */
export function toCursorPage<Row extends { position: number }, Item>(
  rows: Row[],
  pageSize: number,
  toItem: (row: Row) => Item,
): CursorPage<Item> {
  const shown = rows.slice(0, pageSize);
  return {
    items: shown.map(toItem),
    nextCursor: rows.length > pageSize ? (shown.at(-1)?.position ?? null) : null,
  };
}
