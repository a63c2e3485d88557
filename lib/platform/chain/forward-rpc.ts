import type { RpcCall } from "../../protocol/api/server.ts";
import { causesOf } from "../../protocol/causes.ts";
import { secretHider } from "../config/hide-secrets.ts";
import type { Platform } from "../platform.ts";
import type { Chain } from "./chains.ts";

/** What a page or a wallet needs: reads, and transactions that are already signed. */
const ALLOWED = new Set([
  "eth_blockNumber",
  "eth_call",
  "eth_chainId",
  "eth_estimateGas",
  "eth_feeHistory",
  "eth_gasPrice",
  "eth_getBalance",
  "eth_getBlockByHash",
  "eth_getBlockByNumber",
  "eth_getCode",
  "eth_getTransactionByHash",
  "eth_getTransactionCount",
  "eth_getTransactionReceipt",
  "eth_maxPriorityFeePerGas",
  "eth_sendRawTransaction",
  "net_version",
]);

type Answer = { result: unknown } | { error: { code: number; message: string; data?: unknown } };

/** Lets a browser use a chain without ever learning the node's URL. */
export async function forwardRpc(
  platform: Platform,
  chainId: number,
  calls: RpcCall | RpcCall[],
): Promise<unknown> {
  if (Array.isArray(calls)) return Promise.all(calls.map((call) => forwardRpc(platform, chainId, call)));
  return { jsonrpc: "2.0", id: calls.id, ...(await ask(platform, platform.chains.get(chainId), calls)) };
}

async function ask(
  { config, indexer }: Platform,
  chain: Chain,
  { method, params }: RpcCall,
): Promise<Answer> {
  if (!ALLOWED.has(method)) return { error: { code: -32601, message: "This method is not available." } };
  try {
    const result: unknown = await chain.client.transport.request({ method, params });
    if (method === "eth_getTransactionReceipt" && result)
      indexer.expect(chain.id, Number((result as { blockNumber: string }).blockNumber));
    return { result };
  } catch (error) {
    const refusal = causesOf(error).find(({ name }) => name === "RpcRequestError");
    if (!refusal) throw error;
    // A hosted node can quote the key in its refusal. Of its data, only a contract's revert is passed on.
    const message = secretHider(config)(String(refusal.details));
    const data = /0x[0-9a-f]*/i.exec(JSON.stringify(refusal.data) ?? "")?.[0];
    return { error: { code: Number(refusal.code), message, data } };
  }
}
