import type { RpcCall } from "../../protocol/api/server.ts";
import { causesOf } from "../../protocol/causes.ts";
import type { Config } from "../config/config.ts";
import { secretHider } from "../config/hide-secrets.ts";
import type { Indexer } from "../indexer/indexer.ts";
import type { Chain, Chains } from "./chains.ts";

type Parts = { config: Config; chains: Chains; indexer: Indexer; countNodeRequests(requests: number): void };

/** What a page or a wallet needs: reads, and transactions that are already signed. */
const ALLOWED_METHODS = new Set([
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

type RpcOutcome = { result: unknown } | { error: { code: number; message: string; data?: unknown } };

/** Lets a browser use a chain without ever learning the node's URL. */
export async function forwardRpc(
  parts: Parts,
  chainId: number,
  calls: RpcCall | RpcCall[],
): Promise<unknown> {
  const chain = parts.chains.get(chainId);
  parts.countNodeRequests([calls].flat().length);
  const answer = async (call: RpcCall): Promise<unknown> => ({
    jsonrpc: "2.0",
    id: call.id,
    ...(await forwardCall(parts, chain, call)),
  });
  return Array.isArray(calls) ? Promise.all(calls.map(answer)) : answer(calls);
}

async function forwardCall(
  { config, indexer }: Parts,
  chain: Chain,
  { method, params }: RpcCall,
): Promise<RpcOutcome> {
  if (!ALLOWED_METHODS.has(method))
    return { error: { code: -32601, message: "This method is not available." } };
  try {
    const result: unknown = await chain.client.transport.request({ method, params });
    if (method === "eth_getTransactionReceipt" && result)
      indexer.expect(chain.id, Number((result as { blockNumber: string }).blockNumber));
    return { result };
  } catch (error) {
    const rpcError = causesOf(error).find(({ name }) => name === "RpcRequestError");
    if (!rpcError) throw error;
    // A hosted node can quote its API key in an error. From the error's data, only a contract's revert bytes are
    // passed on.
    const message = secretHider(config)(String(rpcError.details));
    const data = /0x[0-9a-f]*/i.exec(JSON.stringify(rpcError.data) ?? "")?.[0];
    return { error: { code: Number(rpcError.code), message, data } };
  }
}
