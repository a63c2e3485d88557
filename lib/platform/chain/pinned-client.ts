import { createPublicClient, custom, numberToHex, type PublicClient } from "viem";
import type { Head } from "./head.ts";
import type { NodePool, RpcRequest } from "./node-pool.ts";

/** The methods that read a block or its state, and which of their parameters names the block. */
const BLOCK_PARAMETER: Record<string, number | undefined> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getBlockByNumber: 0,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

export function clientOver(request: (request: RpcRequest) => Promise<unknown>): PublicClient {
  return createPublicClient({
    transport: custom({ request }, { retryCount: 0 }),
    cacheTime: 0,
    // A contract must not be able to make this server fetch a URL of its choosing.
    ccipRead: false,
  });
}

/**
 * A client that never reads older state than it has already seen. A lagging node would answer `latest` with old
 * state, so `latest` is replaced by the number of the newest block that any node has shown. A lagging node then
 * reports that it lacks the block, and the request is retried.
 */
export function pinnedClient(pool: NodePool, head: Head): PublicClient {
  const headNumber = async (): Promise<string> => numberToHex((await head.fresh()).number);

  /** A request for a future block is not retried, because anyone can send such a request and no node has the block. */
  async function isKnown(block: unknown): Promise<boolean> {
    const number = typeof block === "string" && block.length < 20 ? Number(block) : Number.NaN;
    if (Number.isNaN(number)) return false;
    return (
      number <= (await head.recent(Number.POSITIVE_INFINITY)).number || number <= (await head.fresh()).number
    );
  }

  return clientOver(async (request) => {
    const { method } = request;
    if (method === "eth_blockNumber") return headNumber();

    const params: unknown[] = Array.isArray(request.params) ? [...request.params] : [];
    const at = BLOCK_PARAMETER[method];
    if (at !== undefined && params.length >= at) {
      if ((params[at] ?? "latest") === "latest") params[at] = await headNumber();
      return pool.request({ method, params }, { exists: await isKnown(params[at]) });
    }
    const result = await pool.request(request);
    if (method === "eth_sendRawTransaction") head.expect();
    if (method === "eth_getTransactionReceipt" && result)
      head.expect(Number((result as { blockNumber: string }).blockNumber));
    return result;
  });
}
