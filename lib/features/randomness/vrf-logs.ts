import { and, eq, gt, sql } from "drizzle-orm";
import { getAbiItem, isAddressEqual, parseEventLogs } from "viem";
import { insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { LogHandler, MinedLog } from "../../platform/indexer/handler.ts";
import type { Spend } from "../../platform/relayer/schema.ts";
import { vrfCoordinatorAbi as abi } from "../../protocol/generated/vrf-coordinator.abi.ts";
import { chainlinkCoordinatorAbi } from "../../protocol/randomness/chainlink.ts";
import { vrfCoordinators, vrfEarlyAnswers, vrfRequests, vrfSubscriptions } from "./schema.ts";

// Chainlink's coordinator has the same events as ours, and one more for a change of owner.

export const ANSWERED = "answered";
export const requestOneTimeId = (id: bigint): string => `request ${id}`;

const fulfilled = getAbiItem({ abi, name: "RandomWordsFulfilled" });
const ownerTransferred = getAbiItem({ abi: chainlinkCoordinatorAbi, name: "SubscriptionOwnerTransferred" });

/** Tells the relayer which requests are answered. To it, a request is a one-time id that the answer spends. */
export function answersIn(logs: MinedLog[]): Spend[] {
  return parseEventLogs({ abi: [fulfilled], logs }).map(
    ({ address, args, blockNumber, transactionHash }) => ({
      contract: address,
      oneTimeId: requestOneTimeId(args.requestId),
      effect: ANSWERED,
      block: Number(blockNumber),
      transactionHash,
    }),
  );
}

export const vrfLogs: LogHandler = {
  async apply(tx, chainId, logs) {
    const [known] = await tx.select().from(vrfCoordinators).where(eq(vrfCoordinators.chainId, chainId));
    if (!known) return;
    const place = { chainId, coordinator: known.address };
    const events = parseEventLogs({
      abi: [...abi, ownerTransferred],
      logs: logs.filter(({ address }) => isAddressEqual(address, known.address)),
    });

    const subscriptions = events
      .filter(
        (log) => log.eventName === "SubscriptionCreated" || log.eventName === "SubscriptionOwnerTransferred",
      )
      .map(({ args, blockNumber }) => ({
        ...place,
        id: args.subId,
        owner: "owner" in args ? args.owner : args.to,
        block: Number(blockNumber),
      }));
    await insertMany(tx, vrfSubscriptions, subscriptions, sql`on conflict do nothing`);

    const requests = events
      .filter((log) => log.eventName === "RandomWordsRequested")
      .map(({ args, blockNumber, blockHash, transactionHash }) => ({
        ...place,
        id: args.requestId,
        subscriptionId: args.subId,
        consumer: args.sender,
        keyHash: args.keyHash,
        preSeed: args.preSeed,
        confirmations: args.minimumRequestConfirmations,
        callbackGas: args.callbackGasLimit,
        wordCount: args.numWords,
        // The last word of `extraArgs` is `nativePayment`.
        paysInLink: !args.extraArgs.endsWith("01"),
        block: Number(blockNumber),
        blockHash,
        requestedIn: transactionHash,
      }));
    await insertMany(tx, vrfRequests, requests, sql`on conflict do nothing`);

    const answers = events
      .filter((log) => log.eventName === "RandomWordsFulfilled")
      .map(({ args, blockNumber, transactionHash }) => ({
        ...place,
        id: args.requestId,
        output: args.outputSeed,
        delivered: args.success,
        answerBlock: Number(blockNumber),
        answeredIn: transactionHash,
      }));
    await insertMany(tx, vrfEarlyAnswers, answers, sql`on conflict do nothing`);
    if (requests.length + answers.length > 0) await matchAnswers(tx);
  },

  async rewind(tx, chainId, block) {
    const onChain = eq(vrfRequests.chainId, chainId);
    await tx
      .delete(vrfSubscriptions)
      .where(and(eq(vrfSubscriptions.chainId, chainId), gt(vrfSubscriptions.block, block)));
    await tx
      .delete(vrfEarlyAnswers)
      .where(and(eq(vrfEarlyAnswers.chainId, chainId), gt(vrfEarlyAnswers.answerBlock, block)));
    await tx.delete(vrfRequests).where(and(onChain, gt(vrfRequests.block, block)));
    await tx
      .update(vrfRequests)
      .set({ output: null, delivered: null, answerBlock: null, answeredIn: null })
      .where(and(onChain, gt(vrfRequests.answerBlock, block)));
  },
};

/** Moves each answer onto its request, whichever of the two was read first. */
async function matchAnswers(tx: Database): Promise<void> {
  const same = sql`(request.id, request.chain_id, request.coordinator) = (answer.id, answer.chain_id, answer.coordinator)`;
  await tx.execute(sql`
    with matched as (
      delete from ${vrfEarlyAnswers} as answer using ${vrfRequests} as request where ${same} returning answer.*
    )
    update ${vrfRequests} as request set
      output = answer.output, delivered = answer.delivered,
      answer_block = answer.answer_block, answered_in = answer.answered_in
    from matched as answer where ${same}
  `);
}
