import { sql } from "drizzle-orm";
import { IDLE_POLL_SECONDS } from "./indexer/cost.ts";
import type { Platform } from "./platform.ts";

/** The indexer's own look at a chain serves for this long, so that watching the server costs no requests. */
export const HEAD_MAX_AGE_MS = (IDLE_POLL_SECONDS + 5) * 1000;

/** A problem leaves the status at 200: it is the same on every instance, and they can still serve. */
export async function checkHealth({
  db,
  chains,
  problems,
}: Platform): Promise<{ status: "ok"; problems?: number }> {
  await Promise.all([
    db.execute(sql`select 1`),
    ...chains.all.map(({ head }) => head.recent(HEAD_MAX_AGE_MS)),
  ]);
  return { status: "ok", problems: (await problems.list()).length || undefined };
}
