import type { Page, Paging } from "../../protocol/api/core/fields.ts";

/** A page of things that a contract numbers from 0. */
export async function numberedPage<Item>(
  count: bigint,
  { page, pageSize }: Paging,
  read: (index: bigint) => Promise<Item>,
): Promise<Page<Item>> {
  const [total, first] = [Number(count), (page - 1) * pageSize];
  const length = Math.min(pageSize, total - first);
  return { items: await Promise.all(Array.from({ length }, (_, at) => read(BigInt(first + at)))), total };
}
