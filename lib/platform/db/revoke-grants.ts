import { readMigrationFiles } from "drizzle-orm/migrator";
import type { ClientBase } from "pg";

/** Matches `CREATE TABLE "a"`, `DROP TABLE IF EXISTS "a"` and `ALTER TABLE "a" RENAME TO "b"`. */
const TABLE_CHANGE =
  /^\s*(?:(CREATE|DROP) TABLE (?:IF (?:NOT )?EXISTS )?"(\w+)"|ALTER TABLE "(\w+)" RENAME TO "(\w+)")/gim;

/** The tables that the migrations leave behind. The database may be shared, and hold others beside them. */
export function tablesOf(migrationsFolder: string): string[] {
  const statements = readMigrationFiles({ migrationsFolder }).flatMap(({ sql }) => sql);
  const tables = new Set<string>();
  for (const [, verb, name = "", from = "", to = ""] of statements.join("\n").matchAll(TABLE_CHANGE)) {
    if (verb?.toUpperCase() === "CREATE") tables.add(name);
    else tables.delete(name || from);
    if (to) tables.add(to);
  }
  return [...tables];
}

/**
 * A `revoke` for each grant that must go, on the tables $1 with their sequences and on everything in the schemas $2.
 *
 * PostgreSQL does not record where a grant came from, and a default may have been withdrawn since. So only one kind
 * stays: a grant to a role that can log in and has no default privileges, such as a backup's, which was made by hand.
 */
const REVOCATIONS = `
  with schemas as (select * from pg_namespace where nspname = any($2)),
  tables as (
    select to_regclass(name)::oid as oid from unnest($1::text[]) as name
    union select oid from pg_class where relnamespace in (select oid from schemas) and relkind in ('r', 'p', 'v', 'm')
  ),
  objects (name, owner, acl) as (
    select 'table ' || oid::regclass, relowner, relacl from pg_class where oid in (select oid from tables)
    union all
    select 'sequence ' || oid::regclass, relowner, relacl from pg_class where relkind = 'S' and oid in (
      select objid from pg_depend
      where classid = 'pg_class'::regclass and refclassid = classid and refobjid in (select oid from tables)
    )
    union all
    select 'routine ' || oid::regprocedure, proowner, coalesce(proacl, acldefault('f', proowner)) from pg_proc
    where pronamespace in (select oid from schemas)
    union all
    select 'schema ' || quote_ident(nspname), nspowner, nspacl from schemas
  )
  select distinct format('revoke all on %s from %s cascade', name, coalesce(quote_ident(rolname), 'public')) as statement
  from objects cross join aclexplode(acl) left join pg_roles on pg_roles.oid = grantee
  where pg_has_role(owner, 'usage') and grantee <> owner and rolname is distinct from current_user and (
    rolcanlogin is not true or grantee in (select defaults.grantee from pg_default_acl, aclexplode(defaclacl) as defaults)
  )`;

/** Another program may keep its own queues in pg-boss's schema, and then its grants there are not ours to take. */
async function sharesJobQueue(client: ClientBase): Promise<boolean> {
  const readable = await client.query(
    `select from pg_tables where schemaname = 'pgboss' and tablename = 'queue' and pg_has_role(tableowner, 'usage')`,
  );
  if (readable.rowCount === 0) return false;
  const others = await client.query(
    "select from pgboss.queue where name <> 'webhooks' and not starts_with(name, '__pgboss__')",
  );
  return others.rowCount !== 0;
}

/** Takes back what default privileges gave other roles on our objects. Supabase, for one, serves such roles over HTTP. */
export async function revokeGrants(client: ClientBase, tables: string[]): Promise<void> {
  const foreignTables = await client.query(
    "select from pg_tables where schemaname = 'drizzle' and tablename <> '__drizzle_migrations'",
  );
  const schemas = [
    ...(foreignTables.rowCount === 0 ? ["drizzle"] : []),
    ...((await sharesJobQueue(client)) ? [] : ["pgboss"]),
  ];
  const names = [...tables.map((name) => `"${name}"`), "drizzle.__drizzle_migrations"];
  const { rows } = await client.query<{ statement: string }>(REVOCATIONS, [names, schemas]);
  if (rows.length > 0) await client.query(rows.map(({ statement }) => statement).join(";"));
}
