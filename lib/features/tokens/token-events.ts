import { type ParseEventLogsReturnType, parseEventLogs } from "viem";
import type { MinedLog } from "../../platform/indexer/handler.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";

type TokenEvents = ParseEventLogsReturnType<typeof tokenAbi, undefined, true>;

const decoded = new WeakMap<MinedLog[], TokenEvents>();

/** The token events among a page of logs. Decoding is most of the indexer's work, so its handlers share one pass. */
export function tokenEvents(logs: MinedLog[]): TokenEvents {
  const events = decoded.get(logs) ?? parseEventLogs({ abi: tokenAbi, logs });
  decoded.set(logs, events);
  return events;
}
