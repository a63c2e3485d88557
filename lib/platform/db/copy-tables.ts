import type { PGlite } from "@electric-sql/pglite";
import type { PoolClient } from "pg";

const ROWS_PER_STATEMENT = 2_000;

/** Lists the tables. Tables that have a foreign key come last. */
const TABLES = `select oid::regclass::text as name from pg_class
  where relnamespace = 'public'::regnamespace and relkind = 'r'
  order by exists (select from pg_constraint where conrelid = pg_class.oid and contype = 'f')`;

const SEQUENCES = `select quote_ident(sequencename) as name, last_value::text as value from pg_sequences
  where schemaname = 'public' and last_value is not null`;

/**
 * Copies every row and sequence to an empty database with the same schema, in one transaction. Rows travel as text,
 * so no number is rounded.
 */
export async function copyTables(from: PGlite, to: PoolClient): Promise<void> {
  await to.query("begin");
  await from.transaction(async (source) => {
    for (const { name } of (await source.query<{ name: string }>(TABLES)).rows) {
      await source.exec(`declare rest cursor for select stored::text as row from ${name} as stored`);
      for (;;) {
        const { rows } = await source.query<{ row: string }>(`fetch ${ROWS_PER_STATEMENT} from rest`);
        if (rows.length === 0) break;
        await to.query(`insert into ${name} select * from unnest($1::${name}[])`, [
          rows.map(({ row }) => row),
        ]);
      }
      await source.exec("close rest");
    }
    for (const { name, value } of (await source.query<{ name: string; value: string }>(SEQUENCES)).rows)
      await to.query("select setval($1, $2)", [name, value]);
  });
  // pg-boss's tables are not copied, so pending webhook deliveries must be handed to the new job queue.
  await to.query("update webhook_deliveries set handed_over = false where status = 'pending'");
  await to.query("commit");
}
