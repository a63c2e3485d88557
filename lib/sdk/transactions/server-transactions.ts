import type { Client, Hex } from "viem";
import type { Requester } from "../requester.ts";
import { canLag, LAG_MS } from "./recent-blocks.ts";
import { waitForCall } from "./wait-for-call.ts";

/** A transaction that the server sent. With no `chainId`, it is on the server's first chain. */
type ServerTransaction = { chainId?: number; hash: Hex; seenAt: number };

/** For each connection, the last transaction on each chain that the server has reported as confirmed. */
const lastByConnection = new WeakMap<Requester, ServerTransaction[]>();

export function rememberServerTransaction(
  request: Requester,
  chainId: number | undefined,
  hash: Hex | null,
): void {
  const others = (lastByConnection.get(request) ?? []).filter((other) => other.chainId !== chainId);
  if (hash) lastByConnection.set(request, [...others, { chainId, hash, seenAt: Date.now() }]);
}

/** The wallet's node may be behind the server's. This waits until it has the server's last transaction too. */
export async function waitForServerTransaction(
  request: Requester,
  wallet: Client,
  chainId: number,
): Promise<void> {
  for (const last of canLag(chainId) ? (lastByConnection.get(request) ?? []) : []) {
    const timeout = last.seenAt + LAG_MS - Date.now();
    if (timeout <= 0) continue;
    last.chainId ??= (await request("GET /api/v1/server")).chains[0]?.id;
    // If the node never shows the transaction, the caller's next step fails with a reason of its own.
    if (last.chainId === chainId)
      await waitForCall(wallet, { kind: "transaction", id: last.hash }, { timeout }).catch(() => {});
  }
}
