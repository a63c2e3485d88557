import { getAbiItem, type ParseEventLogsReturnType, parseEventLogs } from "viem";
import type { MinedLog } from "../../platform/indexer/handler.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { editionAbi } from "../../protocol/generated/edition.abi.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";

const name = "TokensMintedWithSignature";
const abi = [...tokenAbi, getAbiItem({ abi: dropAbi, name }), getAbiItem({ abi: editionAbi, name })] as const;

type TokenEvents = ParseEventLogsReturnType<typeof abi, undefined, true>;

const decoded = new WeakMap<MinedLog[], TokenEvents>();

/** The token events among a page of logs. Decoding is most of the indexer's work, so its handlers share one pass. */
export function tokenEvents(logs: MinedLog[]): TokenEvents {
  const events = decoded.get(logs) ?? parseEventLogs({ abi, logs });
  decoded.set(logs, events);
  return events;
}
