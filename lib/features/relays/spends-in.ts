import type { MinedLog } from "../../platform/indexer/handler.ts";
import type { Spend } from "../../platform/relayer/schema.ts";
import { formatOneTimeId } from "../../protocol/relays/one-time-ids.ts";
import { eventReaders } from "../../protocol/relays/relay-kinds.ts";
import { tokenEvents } from "../tokens/token-events.ts";
import { inStandardOrder } from "./standard-order.ts";

/** The one-time ids that these logs show spent, for every kind of relay. */
export function spendsIn(logs: MinedLog[]): Spend[] {
  const events = inStandardOrder(tokenEvents(logs));
  return events.flatMap((event, index) => {
    const { eventName, address: contract, blockNumber, transactionHash } = event;
    const next = events[index + 1];
    const isInSameCall = next?.address === contract && next.transactionHash === transactionHash;
    const use = eventReaders.get(eventName)?.(event, isInSameCall ? next : undefined);
    if (!use) return [];
    return {
      oneTimeId: formatOneTimeId(use.id),
      effect: use.effect,
      contract,
      block: Number(blockNumber),
      transactionHash,
      isCommon: eventName === "AuthorizationUsed",
    };
  });
}
