import type { Client, Hex } from "viem";
import type { Requester } from "../requester.ts";
import { canLag, LAG_MS } from "./last-receipt.ts";
import { waitForCall } from "./wait-for-call.ts";

/** With no `chainId`, it is on the server's first chain. */
type Relayed = { chainId?: number; hash: Hex; seenAt: number };

/** By connection, the last transaction on each chain that the server has confirmed to this program. */
const relayed = new WeakMap<Requester, Relayed[]>();

export function rememberRelay(request: Requester, chainId: number | undefined, hash: Hex | null): void {
  const others = (relayed.get(request) ?? []).filter((other) => other.chainId !== chainId);
  if (hash) relayed.set(request, [...others, { chainId, hash, seenAt: Date.now() }]);
}

/** The wallet's node is not the server's, and may be behind it. This waits until it has that transaction too. */
export async function waitForRelay(request: Requester, wallet: Client, chainId: number): Promise<void> {
  for (const last of canLag(chainId) ? (relayed.get(request) ?? []) : []) {
    const timeout = last.seenAt + LAG_MS - Date.now();
    if (timeout <= 0) continue;
    last.chainId ??= (await request("GET /api/v1/server")).chains[0]?.id;
    // If the node never shows it, what the caller does next fails with a reason of its own.
    if (last.chainId === chainId) await waitForCall(wallet, last.hash, { timeout }).catch(() => {});
  }
}
