import { and, eq } from "drizzle-orm";
import { newestFirst, olderThan } from "../../platform/db/block-order.ts";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import type { Platform } from "../../platform/platform.ts";
import type { CursorPage } from "../../protocol/api/core/fields.ts";
import type { RandomRequest, RandomRequestQuery } from "../../protocol/api/randomness.ts";
import { wordAt } from "../../protocol/chain/vrf.ts";
import { toIso } from "../../protocol/time.ts";
import { getCoordinator, isOf } from "./coordinator.ts";
import { type Deadline, readDeadline } from "./deadlines.ts";
import { type RequestRow, vrfRequests } from "./schema.ts";

export async function listRequests(
  platform: Platform,
  { chainId, subscription, cursor, pageSize }: RandomRequestQuery,
): Promise<CursorPage<RandomRequest>> {
  const coordinator = await getCoordinator(platform, chainId);
  const rows = await platform.db
    .select()
    .from(vrfRequests)
    .where(
      and(
        isOf(coordinator),
        eq(vrfRequests.subscriptionId, BigInt(subscription)),
        olderThan(vrfRequests, cursor),
      ),
    )
    .orderBy(...newestFirst(vrfRequests))
    .limit(pageSize + 1);
  const deadlines = new Map<RequestRow, Deadline>();
  for (const row of rows)
    if (row.output === null && !coordinator.selfHosted) deadlines.set(row, await readDeadline(platform, row));
  return toCursorPage(rows, pageSize, (row) => toRequest(row, deadlines.get(row)));
}

function toRequest(row: RequestRow, deadline?: Deadline): RandomRequest {
  const { id, consumer, output, delivered, wordCount, requestedIn, answeredIn } = row;
  const answer = delivered ? "delivered" : "refused";
  return {
    id: String(id),
    consumer,
    status: output === null ? "waiting" : answer,
    words:
      output === null ? [] : Array.from({ length: wordCount }, (_, index) => String(wordAt(output, index))),
    requestedIn,
    answeredIn,
    deadline: deadline ? toIso(deadline.at) : null,
    expired: deadline?.hasPassed ?? false,
  };
}
