import { and, eq } from "drizzle-orm";
import { newestIndexedBlock } from "../../platform/indexer/indexed-blocks.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { relayId } from "../../platform/relayer/queue/preflight.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { isUnfinished } from "../../platform/relayer/settle/finish-relays.ts";
import { loadSpends } from "../../platform/relayer/settle/load-spends.ts";
import type { AuthorizationStatus, RelayRequest } from "../../protocol/api/relays.ts";
import { AppError } from "../../protocol/errors.ts";
import { CANCELLED } from "../../protocol/relays/effects.ts";
import { getToken } from "../tokens/find-token.ts";
import { draftRelay, expiryError } from "./draft-relay.ts";
import { isSpent } from "./find-spends.ts";

/** What has become of an authorization, whoever submitted it. Its signature is not checked. */
export async function getAuthorizationStatus(
  platform: Platform,
  request: RelayRequest,
): Promise<AuthorizationStatus> {
  const { db, chains } = platform;
  const token = await getToken(platform, { chainId: request.chainId, address: request.contract });
  const chain = chains.get(token.chainId);
  const draft = draftRelay(request, token);

  const isPending = (await db.$count(relays, and(eq(relays.id, relayId(draft)), isUnfinished))) > 0;
  const [spend] = await loadSpends(platform, chain, [draft]);
  if (spend && spend.block <= ((await newestIndexedBlock(db, chain.id))?.number ?? -1)) {
    const state =
      spend.effect === draft.effect ? "landed" : spend.effect === CANCELLED ? "cancelled" : "replaced";
    return { state, transactionHash: spend.transactionHash };
  }
  if (isPending || spend) return { state: "pending" };
  if (await isSpent(chain, draft)) {
    throw new AppError(
      "authorization_spent",
      `${token.symbol} says that its nonce is used, but the node's recent logs do not show by what.`,
    );
  }
  return { state: expiryError(request, await readClock(db, token.chainId)) ? "expired" : "unused" };
}
