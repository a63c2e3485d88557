import { sql } from "drizzle-orm";
import type { Platform } from "./platform.ts";

/** The route has no rate limit, so a node is asked once a second at most. */
export async function checkHealth({ db, chains }: Platform): Promise<{ status: "ok" }> {
  await Promise.all([
    db.execute(sql`select 1`),
    ...chains.all.map(({ client }) => client.getBlockNumber({ cacheTime: 1_000 })),
  ]);
  return { status: "ok" };
}
