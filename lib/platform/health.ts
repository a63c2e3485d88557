import { sql } from "drizzle-orm";
import type { Chains } from "./chain/chains.ts";
import type { Database } from "./db/database.ts";
import { IDLE_POLL_SECONDS } from "./indexer/cost.ts";
import type { Problems } from "./problems/problems.ts";

type Parts = { db: Database; chains: Chains; problems: Problems };

/** The head that the indexer last polled is reused for this long, so that monitoring costs no node requests. */
export const HEAD_MAX_AGE_MS = (IDLE_POLL_SECONDS + 5) * 1000;

/** A listed problem leaves the status at 200, because every instance has the same problems and can still serve. */
export async function checkHealth({
  db,
  chains,
  problems,
}: Parts): Promise<{ status: "ok"; problems?: number }> {
  await Promise.all([
    db.execute(sql`select 1`),
    ...chains.all.map(({ head }) => head.recent(HEAD_MAX_AGE_MS)),
  ]);
  return { status: "ok", problems: (await problems.list()).length || undefined };
}
