import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import { migrate } from "drizzle-orm/pglite/migrator";
import type { PgBoss } from "pg-boss";
import type { Database } from "./database.ts";

export type OpenDatabase = {
  db: Database /** A job queue on this database, not yet started. */;
  openJobs(): Promise<PgBoss>;
  close(): Promise<void>;
};

/** Opens the embedded PostgreSQL in `folder`, whose lock the caller holds, and brings its schema up to date. */
export async function openDatabase(folder: string, migrationsFolder: string): Promise<OpenDatabase> {
  if (!existsSync(folder)) await createCluster(folder);
  const client = await PGlite.create(folder);
  const db = drizzle(client, { casing: "snake_case" });
  await migrate(db, { migrationsFolder });
  async function openJobs(): Promise<PgBoss> {
    const { PgBoss, fromPglite } = await import("pg-boss");
    return new PgBoss({
      db: fromPglite(client),
      backend: "pglite",
      schedule: false,
      superviseIntervalSeconds: 15,
      monitorIntervalSeconds: 15,
    });
  }
  return { db, openJobs, close: () => client.close() };
}

/** Made under another name and then moved, so that a kill cannot leave half a cluster. */
async function createCluster(folder: string): Promise<void> {
  const unfinished = `${folder}.tmp`;
  await rm(unfinished, { recursive: true, force: true });
  await (await PGlite.create(unfinished)).close();
  await rename(unfinished, folder);
}
