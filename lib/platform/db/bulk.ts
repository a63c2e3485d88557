import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { inSlices } from "../../protocol/in-slices.ts";
import type { Database } from "./database.ts";

const ROWS_PER_STATEMENT = 1000;

/** A column is named after its property, unless the schema gives it a name of its own. */
const nameOf = ({ name, keyAsName }: PgColumn): string => (keyAsName ? toSnakeCase(name) : name);

/** Rows of `table` as a relation to select from. They travel as one JSON value, which is many times faster. */
export function rowsOf<Table extends PgTable>(table: Table, rows: Partial<Table["$inferInsert"]>[]): SQL {
  const columns = Object.entries(getTableColumns(table))
    .filter(([key]) => key in (rows[0] ?? {}))
    .map(([key, column]) => ({ key, column, name: nameOf(column) }));
  const records = rows.map((row: Record<string, unknown>) => {
    const record: Record<string, unknown> = {};
    for (const { key, column, name } of columns) {
      record[name] = row[key] === null || row[key] === undefined ? null : column.mapToDriverValue(row[key]);
    }
    return record;
  });
  return sql`json_populate_recordset(null::${table}, ${JSON.stringify(records)}::text::json)`;
}

/** Inserts rows that all have the same keys, in order, and lets other requests run between statements. */
export async function insertMany<Table extends PgTable>(
  tx: Database,
  table: Table,
  rows: Table["$inferInsert"][],
  onConflict: SQL = sql``,
): Promise<void> {
  const all: Record<string, PgColumn> = getTableColumns(table);
  const names = Object.keys(rows[0] ?? {}).map((key) => sql.identifier(nameOf(all[key] as PgColumn)));
  const columns = sql.join(names, sql`, `);
  for await (const slice of inSlices(rows, ROWS_PER_STATEMENT)) {
    await tx.execute(
      sql`insert into ${table} (${columns}) select ${columns} from ${rowsOf(table, slice)} ${onConflict}`,
    );
  }
}

/** `column in (…)` for text, with the list as one parameter. */
export function anyOf(column: PgColumn, values: string[]): SQL {
  return sql`${column} = any(array(select json_array_elements_text(${JSON.stringify(values)}::text::json)))`;
}
