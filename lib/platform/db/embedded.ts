import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import { migrate } from "drizzle-orm/pglite/migrator";
import type { PgBoss } from "pg-boss";
import { HOUR } from "../../protocol/time.ts";
import { JOB_OPTIONS, type OpenDatabase } from "./database.ts";

/** Opens the embedded PostgreSQL in `folder`, whose lock the caller holds, and brings its schema up to date. */
export async function openEmbedded(
  folder: string,
  migrationsFolder: string,
): Promise<OpenDatabase & { client: PGlite }> {
  if (!existsSync(folder)) await createCluster(folder);
  const client = await PGlite.create(folder);
  const db = drizzle(client, { casing: "snake_case" });
  await migrate(db, { migrationsFolder });
  // PGlite has no autovacuum, so it would neither reuse space nor learn how large its tables are.
  const vacuumTimer = setInterval(() => client.exec("vacuum analyze").catch(() => {}), HOUR * 1000).unref();
  async function close(): Promise<void> {
    clearInterval(vacuumTimer);
    await client.close();
  }
  async function openJobs(): Promise<PgBoss> {
    const { PgBoss, fromPglite } = await import("pg-boss");
    return new PgBoss({ ...JOB_OPTIONS, db: fromPglite(client), backend: "pglite" });
  }
  return { db, client, isShared: false, openJobs, close };
}

/** Creates the cluster under another name and then renames it, so that a kill cannot leave half a cluster. */
async function createCluster(folder: string): Promise<void> {
  const unfinished = `${folder}.tmp`;
  await rm(unfinished, { recursive: true, force: true });
  await (await PGlite.create(unfinished)).close();
  await rename(unfinished, folder);
}
