import { Agent, request } from "node:http";
import { buffer } from "node:stream/consumers";
import type { Hex } from "viem";

/** The node answered with a JSON-RPC error. Any other error means that it did not answer. */
export class RpcError extends Error {
  override readonly name = "RpcError";
}

export interface Block {
  number: Hex;
  hash: Hex;
  parentHash: Hex;
  timestamp: Hex;
  baseFeePerGas: Hex;
  transactions: Hex[];
}

interface Reply<Result> {
  id: number;
  result: Result;
  error?: { message: string };
}

const agent = new Agent({ keepAlive: true });

/** Gives the reply's bytes, with no limit on size or time: a dump can outgrow the longest string. */
export function post(url: string, body: unknown): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { method: "POST", agent, headers: { "content-type": "application/json" } };
    request(url, options, (response) => resolve(buffer(response)))
      .on("error", reject)
      .end(JSON.stringify(body));
  });
}

/** Calls one method once for each list of parameters, in one request. */
export async function callEach<Result>(url: string, method: string, lists: unknown[][]): Promise<Result[]> {
  if (lists.length === 0) return [];
  const calls = lists.map((params, id) => ({ jsonrpc: "2.0", id, method, params }));
  const replies: Reply<Result>[] = JSON.parse((await post(url, calls)).toString());
  return replies
    .sort((a, b) => a.id - b.id)
    .map(({ result, error }) => {
      if (error) throw new RpcError(`${method}: ${error.message}`);
      return result;
    });
}

export async function call<Result>(url: string, method: string, ...params: unknown[]): Promise<Result> {
  const [result] = await callEach<Result>(url, method, [params]);
  return result as Result;
}

export function latestBlock(url: string): Promise<Block> {
  return call<Block>(url, "eth_getBlockByNumber", "latest", false);
}
