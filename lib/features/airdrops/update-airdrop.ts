import { and, eq } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import { requeue } from "../../platform/relayer/queue/enqueue.ts";
import { relays } from "../../platform/relayer/schema.ts";
import type { Airdrop } from "../../protocol/api/airdrops.ts";
import { getAirdrop } from "./read-airdrops.ts";
import { airdrops } from "./schema.ts";

/** Stops further rows from being signed. Those in the relayer's queue still land. */
export async function pauseAirdrop(platform: Platform, id: string, paused: boolean): Promise<Airdrop> {
  await platform.db
    .update(airdrops)
    .set({ paused, obstructedAt: null, retryAt: 0 })
    .where(eq(airdrops.id, id));
  return getAirdrop(platform, id);
}

/** The same vouchers go out again, so no row can be minted twice. */
export async function retryAirdrop(platform: Platform, id: string): Promise<Airdrop> {
  await requeue(platform.db, and(eq(relays.groupId, id), eq(relays.status, "failed")));
  return getAirdrop(platform, id);
}
