import type { ErrorCode } from "../../protocol/errors.ts";
import { sleep } from "../sleep.ts";
import { LAG_MS, type RecentBlock, recentBlocks } from "./recent-blocks.ts";

/** The errors that depend on a chain's state, which a transaction may just have changed. */
const STATE_DEPENDENT_CODES: ErrorCode[] = [
  "forbidden",
  "insufficient_balance",
  "invalid_signature",
  "not_eligible",
  "not_found",
  "signer_budget_exceeded",
  "signer_not_allowed",
  "simulation_failed",
  "supply_cap_exceeded",
  "unsupported_contract",
];
const POLL_MS = 500;

/** For each server and chain, the last of our blocks that the server's node was seen to have. */
const reached = new Map<string, RecentBlock>();

/** The blocks of our recent transactions that the server's nodes are not yet known to have. */
export const blocksUnseenBy = (origin: string): RecentBlock[] =>
  recentBlocks().filter((block) => reached.get(`${origin} ${block.chainId}`) !== block);

export const dependsOnState = (code: ErrorCode): boolean => STATE_DEPENDENT_CODES.includes(code);

/** The server's node may be behind the wallet's. This waits until it has the given blocks. */
export async function waitForServer(
  origin: string,
  blocks: RecentBlock[],
  signal?: AbortSignal,
): Promise<void> {
  for (const block of blocks) {
    while (Date.now() - block.seenAt < LAG_MS && (await isBehind(origin, block, signal)))
      await sleep(POLL_MS);
    reached.set(`${origin} ${block.chainId}`, block);
  }
}

async function isBehind(origin: string, block: RecentBlock, signal?: AbortSignal): Promise<boolean> {
  try {
    const response = await fetch(`${origin}/api/rpc/${block.chainId}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "eth_blockNumber" }),
      signal,
    });
    return BigInt((await response.json()).result) < block.number;
  } catch {
    // The server may not have this chain. The request itself will tell of any other trouble.
    return false;
  }
}
