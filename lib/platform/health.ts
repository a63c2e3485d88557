import { sql } from "drizzle-orm";
import type { Platform } from "./platform.ts";

export async function checkHealth({ db, chains }: Platform): Promise<{ status: "ok" }> {
  await Promise.all([db.execute(sql`select 1`), ...chains.all.map(({ client }) => client.getBlockNumber())]);
  return { status: "ok" };
}
