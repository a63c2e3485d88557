import type { MinedLog } from "../../platform/indexer/handler.ts";
import type { Spend } from "../../platform/relayer/schema.ts";
import { CANCELLED } from "../../platform/relayer/settle.ts";
import { tokenEvents } from "../tokens/token-events.ts";
import { burned, minted, nonceSlot, sent, voucherSlot } from "./slots.ts";

type Event = ReturnType<typeof tokenEvents>[number];

export function spendsIn(logs: MinedLog[]): Spend[] {
  const events = tokenEvents(logs);
  return events.flatMap((event, index) => {
    const spent = spendOf(event, events[index + 1]);
    const { address: contract, blockNumber, transactionHash } = event;
    if (!spent) return [];
    const [slot, effect] = spent;
    const isCommon = event.eventName === "AuthorizationUsed";
    return { slot, effect, contract, block: Number(blockNumber), transactionHash, isCommon };
  });
}

function spendOf(event: Event, next?: Event): [slot: string, effect: string] | undefined {
  const { eventName, args } = event;
  switch (eventName) {
    case "TokensMintedWithSignature":
      return [voucherSlot(args.mintRequest.uid), minted(args.mintRequest)];
    case "VoucherCancelled":
      return [voucherSlot(args.uid), CANCELLED];
    case "TransferWithAuthorize":
      return [nonceSlot(args.from, args.nonce), sent(args.to, args.value)];
    case "BurnWithAuthorize":
      return [nonceSlot(args.from, args.nonce), burned(args.value)];
    case "AuthorizationCanceled":
      return [nonceSlot(args.authorizer, args.nonce), CANCELLED];
    case "AuthorizationUsed": {
      // EIP-3009's event names only the nonce. What moved is in the same token's next log.
      const follows = next?.address === event.address && next.transactionHash === event.transactionHash;
      const moved =
        follows && next.eventName === "Transfer" && next.args.from === args.authorizer
          ? next.args
          : undefined;
      return [nonceSlot(args.authorizer, args.nonce), moved ? sent(moved.to, moved.value) : "unknown"];
    }
    default:
      return undefined;
  }
}
