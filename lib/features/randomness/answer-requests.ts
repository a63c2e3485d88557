import { and, eq, gt, isNull, ne, notExists, or, sql } from "drizzle-orm";
import { encodeFunctionData } from "viem";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import { enqueueRelays, takenIds } from "../../platform/relayer/enqueue.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { withGasLimit } from "../../platform/relayer/screen.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { type RequestRow, vrfRequests } from "./schema.ts";
import { ANSWERED, requestSlot } from "./vrf-logs.ts";

const REQUESTS_PER_STEP = 10;
/** Checking the proof, and making each word. */
const GAS = { proof: 150_000, word: 1_000 };

/** The open requests under this server's key that the relayer does not have. One that it failed comes back after a minute. */
export function unansweredRequests({ db, vault }: Platform): Promise<RequestRow[]> {
  const inHand = db
    .select({ id: relays.id })
    .from(relays)
    .where(
      and(
        eq(relays.slot, sql`'request ' || ${vrfRequests.id}`),
        eq(relays.contract, vrfRequests.coordinator),
        or(
          ne(relays.status, "failed"),
          ne(relays.gasCharged, 0),
          gt(relays.createdAt, sql`now() - interval '1 minute'`),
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
    const head = await platform.chains.get(request.chainId).client.getBlockNumber();
    // A proof that left here sooner would show the result while a reorg could still change it.
    if (head < request.block + request.confirmations) continue;
    await queueAnswer(platform, request);
    rest = IDLE_MS / 10;
  }
  return rest;
}

async function queueAnswer({ db, vault, relayer }: Platform, request: RequestRow): Promise<void> {
  const { chainId, coordinator, id, consumer, callbackGas, wordCount } = request;
  const functionName = "fulfillRandomWords";
  const draft = {
    chainId,
    contract: coordinator,
    kind: functionName,
    slot: requestSlot(id),
    effect: ANSWERED,
    data: encodeFunctionData({ abi, functionName, args: [vault.randomness.prove(request)] }),
    wallet: consumer,
    ordered: false,
    amount: BigInt(wordCount),
    symbol: "words",
    decimals: 0,
  };
  const relay = withGasLimit(draft, GAS.proof + GAS.word * wordCount + Math.ceil((callbackGas * 64) / 63));
  await db.transaction(async (tx) => {
    if ((await takenIds(tx, [relay.id])).size === 0)
      await enqueueRelays(tx, [{ ...relay, day: null, groupId: null }]);
  });
  relayer.wake(chainId);
}
