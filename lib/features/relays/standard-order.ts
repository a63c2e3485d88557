import { groupBy } from "../../protocol/group-by.ts";
import type { TokenEvent } from "../../protocol/relays/relay-kind.ts";

const isTransferFor = (used: TokenEvent, other?: TokenEvent): boolean =>
  used.eventName === "AuthorizationUsed" &&
  other?.eventName === "Transfer" &&
  other.args.from === used.args.authorizer;

/**
 * Puts each `AuthorizationUsed` just before its `Transfer`, where USDC logs it. EIP-3009 fixes no order, so the logs of a
 * token that has the transfer first are read backwards. That is decided for a whole transaction, so that no transfer
 * counts for two nonces.
 */
export function inStandardOrder<Event extends TokenEvent>(events: Event[]): Event[] {
  const groups = groupBy(events, ({ transactionHash, address }) => transactionHash + address);
  return [...groups.values()].flatMap((group) => {
    const hasTransfersAt = (offset: number): boolean =>
      group.every(
        (event, index) =>
          event.eventName !== "AuthorizationUsed" || isTransferFor(event, group[index + offset]),
      );
    return !hasTransfersAt(1) && hasTransfersAt(-1) ? group.toReversed() : group;
  });
}
