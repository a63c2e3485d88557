import { and, desc, eq, getTableColumns, gt, isNull, not, notExists, or, sql } from "drizzle-orm";
import { encodeFunctionData } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import { readSchedule } from "../../platform/relayer/gas/prices.ts";
import { enqueueRelays, mayBeResubmitted, takenIds } from "../../platform/relayer/queue/enqueue.ts";
import { withGasLimit } from "../../platform/relayer/queue/preflight.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { mostCallGas } from "../../platform/relayer/simulate.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { reservoirFor } from "./callback-reservoir.ts";
import { ANSWER_BUDGETS, isOperators, openGasLeft } from "./open-budget.ts";
import { type RequestRow, vrfRequests } from "./schema.ts";
import { ANSWERED, requestOneTimeId } from "./vrf-logs.ts";

type AnswerGas = { limit: number; reservoir: number };
type OpenRequest = RequestRow & { isOperators: boolean };

const REQUESTS_PER_STEP = 10;
/** Making a word takes only hashing and memory, which no fork has repriced. */
const GAS_PER_WORD = 1_000;

/**
 * The open requests for this server's key that are not in the relayer's queue, with the operators' first. A request
 * whose relay failed comes back after a minute, and after twice as long each further time, up to about four hours.
 */
export function unansweredRequests(platform: Platform): Promise<OpenRequest[]> {
  const { db, vault } = platform;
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
    .select({ ...getTableColumns(vrfRequests), isOperators: isOperators(platform) })
    .from(vrfRequests)
    .where(
      and(eq(vrfRequests.keyHash, vault.randomness.keyHash), isNull(vrfRequests.output), notExists(inHand)),
    )
    .orderBy(desc(isOperators(platform)), sql`${vrfRequests.block} + ${vrfRequests.confirmations}`)
    .limit(REQUESTS_PER_STEP);
}

/** Proves each request that has its confirmations, and hands the proof to the relayer. Returns how long to rest. */
export async function answerRequests(platform: Platform): Promise<number> {
  let rest = IDLE_MS;
  for (const request of await unansweredRequests(platform)) {
    const chain = platform.chains.get(request.chainId);
    const { number: head } = await chain.head.paced();
    // A proof that left here sooner would show the result while a reorg could still change it.
    if (head < request.block + request.confirmations) continue;
    const limit = await gasLimitOf(chain, request);
    if (!request.isOperators && limit > (await openGasLeft(platform, request))) continue;
    await queueAnswer(platform, request, { limit, reservoir: await reservoirFor(chain, request) });
    rest = IDLE_MS / 10;
  }
  return rest;
}

/** The proof gets as much gas as any signature check. The coordinator also requires the callback's whole limit to be left. */
async function gasLimitOf(chain: Chain, { wordCount, callbackGas }: RequestRow): Promise<number> {
  const proofGas = mostCallGas(await readSchedule(chain));
  return proofGas + GAS_PER_WORD * wordCount + Math.ceil((callbackGas * 64) / 63);
}

async function queueAnswer(
  { db, vault, relayer }: Platform,
  request: OpenRequest,
  { limit, reservoir }: AnswerGas,
): Promise<void> {
  const { chainId, coordinator, id, consumer, wordCount } = request;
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
  const relay = withGasLimit(draft, limit);
  const budget = ANSWER_BUDGETS[request.isOperators ? "operator" : "open"];
  await db.transaction(async (tx) => {
    if ((await takenIds(tx, [relay.id])).size > 0) return;
    await enqueueRelays(tx, [{ ...relay, reservoir, budget, day: null, groupId: null }]);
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
