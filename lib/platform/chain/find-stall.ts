import { CLOCK_TOLERANCE, MINUTE, nowSeconds, toIso } from "../../protocol/time.ts";
import { knownChains } from "../config/known-chains.ts";
import type { Chain } from "./chains.ts";
import type { Header } from "./headers.ts";

/**
 * Returns a message if every node of a chain is stuck at an old block. An unknown chain gets longer, since it may
 * make blocks only on demand.
 */
export function findStall(chain: Chain, head: Header): string | undefined {
  if (!chain.lagSeconds) return undefined;
  const isSteady = knownChains[chain.id] !== undefined || chain.head.isSteady();
  const maxStallSeconds = isSteady ? Math.max(MINUTE, 10 * chain.head.blockSeconds()) : 10 * MINUTE;
  if (chain.head.stalledSeconds() < maxStallSeconds && nowSeconds() - head.time < CLOCK_TOLERANCE)
    return undefined;
  return `${chain.name}'s newest block is still ${head.number}, from ${toIso(head.time)}. Either the chain has halted, or its node has stopped following it. Add a spare node to COUNTERSIGN_RPC_${chain.id}.`;
}
