import { and, eq } from "drizzle-orm";
import { readClock } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { relaySpends, relays } from "../../platform/relayer/schema.ts";
import { relayId } from "../../platform/relayer/screen.ts";
import { CANCELLED, isUnfinished } from "../../platform/relayer/settle.ts";
import type { Fate, RelayRequest } from "../../protocol/api/relays.ts";
import { getToken } from "../tokens/find-token.ts";
import { draftRelay, findExpiry } from "./draft-relay.ts";

/** What has become of an authorization, whoever submitted it. Its signature is not checked. */
export async function lookUp(platform: Platform, request: RelayRequest): Promise<Fate> {
  const { db, indexer } = platform;
  const token = await getToken(platform, { chainId: request.chainId, address: request.contract });
  const draft = draftRelay(request, token);
  await indexer.refresh(token.chainId);

  const isPending = (await db.$count(relays, and(eq(relays.id, relayId(draft)), isUnfinished))) > 0;
  const [spend] = await db
    .select()
    .from(relaySpends)
    .where(
      and(
        eq(relaySpends.slot, draft.slot),
        eq(relaySpends.contract, token.address),
        eq(relaySpends.chainId, token.chainId),
      ),
    );
  if (spend) {
    const state =
      spend.effect === draft.effect ? "landed" : spend.effect === CANCELLED ? "cancelled" : "replaced";
    return { state, transactionHash: spend.transactionHash };
  }
  if (isPending) return { state: "pending" };
  return { state: findExpiry(request, await readClock(db, token.chainId)) ? "expired" : "unused" };
}
