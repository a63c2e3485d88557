import { desc, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";

/** A table whose rows come from logs. History is stored after newer blocks, so `position` alone is not time order. */
type FromLogs = PgTable & { block: PgColumn; position: PgColumn };

export const newestFirst = ({ block, position }: FromLogs): SQL[] => [desc(block), desc(position)];

/** The rows that `newestFirst` puts after the one at position `cursor`. */
export function olderThan(table: FromLogs, cursor?: number): SQL | undefined {
  if (cursor === undefined) return undefined;
  return sql`(${table.block}, ${table.position}) < (select block, position from ${table} as last where last.position = ${cursor})`;
}
