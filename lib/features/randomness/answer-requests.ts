import { and, eq, gt, isNull, not, notExists, or, sql } from "drizzle-orm";
import { encodeFunctionData } from "viem";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import { readSchedule } from "../../platform/relayer/gas/prices.ts";
import { enqueueRelays, mayBeResubmitted, takenIds } from "../../platform/relayer/queue/enqueue.ts";
import { withGasLimit } from "../../platform/relayer/queue/preflight.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { mostCallGas } from "../../platform/relayer/simulate.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { reservoirFor } from "./callback-reservoir.ts";
import { type RequestRow, vrfRequests } from "./schema.ts";
import { ANSWERED, requestOneTimeId } from "./vrf-logs.ts";

const REQUESTS_PER_STEP = 10;
/** Making a word takes only hashing and memory, which no fork has repriced. */
const GAS_PER_WORD = 1_000;

/**
 * The open requests for this server's key that are not in the relayer's queue. A request whose relay failed comes back
 * after a minute, and after twice as long each further time, up to about four hours.
 */
export function unansweredRequests({ db, vault }: Platform): Promise<RequestRow[]> {
  const inHand = db
    .select({ id: relays.id })
    .from(relays)
    .where(
      and(
        eq(relays.oneTimeId, sql`'request ' || ${vrfRequests.id}`),
        eq(relays.contract, vrfRequests.coordinator),
        or(
          not(mayBeResubmitted),
          gt(
            relays.createdAt,
            sql`now() - interval '30 seconds' * power(2, least(greatest(${vrfRequests.tries}, 1), 9))`,
          ),
        ),
      ),
    );
  return db
    .select()
    .from(vrfRequests)
    .where(
      and(eq(vrfRequests.keyHash, vault.randomness.keyHash), isNull(vrfRequests.output), notExists(inHand)),
    )
    .orderBy(sql`${vrfRequests.block} + ${vrfRequests.confirmations}`)
    .limit(REQUESTS_PER_STEP);
}

/** Proves each request that has its confirmations, and hands the proof to the relayer. Returns how long to rest. */
export async function answerRequests(platform: Platform): Promise<number> {
  let rest = IDLE_MS;
  for (const request of await unansweredRequests(platform)) {
    const { number: head } = await platform.chains.get(request.chainId).head.paced();
    // A proof that left here sooner would show the result while a reorg could still change it.
    if (head < request.block + request.confirmations) continue;
    await queueAnswer(platform, request);
    rest = IDLE_MS / 10;
  }
  return rest;
}

async function queueAnswer({ db, chains, vault, relayer }: Platform, request: RequestRow): Promise<void> {
  const { chainId, coordinator, id, consumer, callbackGas, wordCount } = request;
  const functionName = "fulfillRandomWords";
  const draft = {
    chainId,
    contract: coordinator,
    kind: functionName,
    oneTimeId: requestOneTimeId(id),
    effect: ANSWERED,
    data: encodeFunctionData({ abi, functionName, args: [vault.randomness.prove(request)] }),
    wallet: consumer,
    ordered: false,
    amount: BigInt(wordCount),
    symbol: "words",
    decimals: 0,
  };
  // The proof gets as much gas as any signature check. The coordinator also requires the callback's whole limit to be
  // left.
  const proofGas = mostCallGas(await readSchedule(chains.get(chainId)));
  const relay = withGasLimit(draft, proofGas + GAS_PER_WORD * wordCount + Math.ceil((callbackGas * 64) / 63));
  const reservoir = await reservoirFor(chains.get(chainId), request);
  await db.transaction(async (tx) => {
    if ((await takenIds(tx, [relay.id])).size > 0) return;
    await enqueueRelays(tx, [{ ...relay, reservoir, day: null, groupId: null }]);
    await tx
      .update(vrfRequests)
      .set({ tries: request.tries + 1 })
      .where(
        and(
          eq(vrfRequests.chainId, chainId),
          eq(vrfRequests.coordinator, coordinator),
          eq(vrfRequests.id, id),
        ),
      );
  });
  relayer.wake(chainId);
}
