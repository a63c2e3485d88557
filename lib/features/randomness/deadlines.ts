import { eq } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import { DAY } from "../../protocol/time.ts";
import { type RequestRow, vrfRequests } from "./schema.ts";

/** `at` is in seconds, by the chain's clock. */
export type Deadline = { at: number; hasPassed: boolean };

/** Chainlink's nodes give up on a request after this long, though the coordinator keeps it open for ever. */
const CHAINLINK_PATIENCE_SECONDS = DAY;
const CLOCK_AGE_MS = 60_000;

/** When Chainlink drops a request that it has not answered. */
export async function readDeadline({ db, chains }: Platform, request: RequestRow): Promise<Deadline> {
  const { headers, head } = chains.get(request.chainId);
  const requestedAt = request.requestedAt ?? (await headers.read(request.block)).time;
  if (request.requestedAt === null)
    await db.update(vrfRequests).set({ requestedAt }).where(eq(vrfRequests.position, request.position));
  const at = requestedAt + CHAINLINK_PATIENCE_SECONDS;
  return { at, hasPassed: (await head.recent(CLOCK_AGE_MS)).time > at };
}
