import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import type { PoolClient, QueryConfig } from "pg";
import { revokeGrants, tablesOf } from "./revoke-grants.ts";

/** Migrates and revokes in one transaction, so that no other role can reach a new table even for a moment. */
export async function migratePostgres(client: PoolClient, migrationsFolder: string): Promise<void> {
  // drizzle would begin and commit a transaction of its own.
  const inOurTransaction = {
    query: async (query: QueryConfig, values: unknown[]) =>
      /^(begin|commit|rollback)$/.test(query.text) ? undefined : client.query(query, values),
  };
  await client.query("begin");
  await migrate(drizzle({ client: inOurTransaction as unknown as PoolClient }), { migrationsFolder });
  // pg-boss adds tables as it runs. In a schema that others may not use, no default grant can open them.
  await client.query("create schema if not exists pgboss");
  await revokeGrants(client, tablesOf(migrationsFolder));
  await client.query("commit");
}
