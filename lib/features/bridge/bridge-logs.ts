import { and, eq, gt, isNull, sql } from "drizzle-orm";
import { getAbiItem, type Hex, isAddressEqual, parseEventLogs } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { anyOf, insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { LogHandler, MinedLog } from "../../platform/indexer/handler.ts";
import type { RelayDraft, Spend } from "../../platform/relayer/schema.ts";
import { SENDING_EVENTS } from "../../protocol/api/bridge.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { groupBy } from "../../protocol/group-by.ts";
import { type BridgeRow, bridgeMessages, bridgeOutcomes, bridges, type OutcomeRow, WAKE } from "./schema.ts";
import { toMessage } from "./to-message.ts";

export const CLOSED = "closed";
export const messageOneTimeId = (id: Hex): string => `message ${id}`;

const closing = [
  getAbiItem({ abi, name: "Delivered" }),
  getAbiItem({ abi, name: "DeliveryFailed" }),
  getAbiItem({ abi, name: "Refunded" }),
];

/** Tells the relayer which of its calls have landed: those whose id the gateway has closed, in whichever way. */
export function closuresIn(logs: MinedLog[]): Spend[] {
  return parseEventLogs({ abi: closing, logs }).map(({ address, args, blockNumber, transactionHash }) => ({
    contract: address,
    oneTimeId: messageOneTimeId(args.id),
    effect: CLOSED,
    block: Number(blockNumber),
    transactionHash,
  }));
}

export function outcomesIn(chainId: number, logs: MinedLog[]): OutcomeRow[] {
  return parseEventLogs({ abi: closing, logs }).map(({ eventName, args, blockNumber, transactionHash }) => {
    const outcome = {
      id: args.id,
      chainId,
      revertData: null,
      paidTo: null,
      block: Number(blockNumber),
      transactionHash,
    };
    if (eventName === "Refunded")
      return { ...outcome, result: args.aborted ? "aborted" : "refunded", paidTo: args.to };
    return eventName === "Delivered"
      ? { ...outcome, result: "delivered" }
      : { ...outcome, result: "failed", revertData: args.reason };
  });
}

/** Takes the logs of the bridge's gateway on that chain. */
export function messagesIn(
  bridge: BridgeRow,
  chainId: number,
  logs: MinedLog[],
): ReturnType<typeof toMessage>[] {
  const byTransaction = groupBy(
    parseEventLogs({ abi, logs, eventName: [...SENDING_EVENTS] }),
    ({ transactionHash }) => transactionHash,
  );
  return [...byTransaction.values()].flatMap((own) =>
    own.map((sent, place) => toMessage(bridge, chainId, sent, place)),
  );
}

/** Asks the gateway. Gives nothing for a one-time id that is not a message's. */
export async function isClosed(
  { client }: Chain,
  { contract, oneTimeId }: Pick<RelayDraft, "contract" | "oneTimeId">,
): Promise<boolean | undefined> {
  const id = /^message (0x\w+)$/.exec(oneTimeId)?.[1] as Hex | undefined;
  return (
    id && ifSupported(client.readContract({ address: contract, abi, functionName: "isClosed", args: [id] }))
  );
}

async function wake(tx: Database, outcomes: { id: Hex }[]): Promise<void> {
  if (outcomes.length > 0)
    await tx
      .update(bridgeMessages)
      .set(WAKE)
      .where(
        anyOf(
          bridgeMessages.id,
          outcomes.map(({ id }) => id),
        ),
      );
}

export const bridgeLogs: LogHandler = {
  async apply(tx, chainId, all) {
    const [bridge] = await tx.select().from(bridges);
    const side = bridge?.sides.find((candidate) => candidate.chainId === chainId);
    if (!bridge || !side) return;
    const logs = all.filter(({ address }) => isAddressEqual(address, side.gateway));

    for (const message of messagesIn(bridge, chainId, logs)) {
      await tx
        .insert(bridgeMessages)
        .values(message)
        .onConflictDoUpdate({ target: bridgeMessages.id, set: { block: message.block, ...WAKE } });
    }
    const outcomes = outcomesIn(chainId, logs);
    await insertMany(tx, bridgeOutcomes, outcomes, sql`on conflict do nothing`);
    await wake(tx, outcomes);
  },

  async rewind(tx, chainId, block) {
    const undone = and(eq(bridgeMessages.chainId, chainId), gt(bridgeMessages.block, block));
    await tx.delete(bridgeMessages).where(and(undone, isNull(bridgeMessages.relayId)));
    await tx
      .update(bridgeMessages)
      .set({ block: null, ...WAKE })
      .where(undone);
    await wake(
      tx,
      await tx
        .delete(bridgeOutcomes)
        .where(and(eq(bridgeOutcomes.chainId, chainId), gt(bridgeOutcomes.block, block)))
        .returning(),
    );
  },
};
