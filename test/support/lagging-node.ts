import { numberToHex, zeroHash } from "viem";
import { onTestFinished } from "vitest";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { serve } from "./serve.ts";

type Call = { method: string; params?: unknown[] };

const STATE_READ = /^eth_(call|estimateGas|getBalance|getCode|getTransactionCount)$/;

/** An anvil that mines at once and lasts as long as the test. */
export async function startChain(id = 777) {
  const anvil = await startAnvil({ port: 0, id });
  onTestFinished(() => anvil.stop());
  return anvil.rpc;
}

/**
 * A URL whose requests, those that `isBehind` picks, go to a node that learns of each block `lagMs` late. With
 * `earlyReceipts` that node has receipts and `pending` at once, as Base's have. Change the result's fields at any time.
 */
export async function startLaggingNode(
  rpc: string,
  given: { lagMs: number; isBehind?: () => boolean; earlyReceipts?: boolean },
) {
  const node = { isBehind: () => true, earlyReceipts: false, ...given, url: "", methods: [] as string[] };
  const ask = async (call: Call) =>
    (
      await fetch(rpc, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ ...call, jsonrpc: "2.0", id: 1 }),
      })
    ).json();
  const trueHead = async () => Number((await ask({ method: "eth_blockNumber" })).result);
  const sightings = [{ block: await trueHead(), at: 0 }];

  async function answer({ method, params = [] }: Call) {
    node.methods.push(method);
    sightings.push({ block: await trueHead(), at: Date.now() });
    if (method === "web3_clientVersion") return { result: "Geth/v1.16.0" };
    if (method === "eth_fillTransaction") return { error: { code: -32601, message: "Method not found" } };
    if (!node.isBehind()) return ask({ method, params });

    const head = sightings.findLast(({ at }) => at <= Date.now() - node.lagMs)?.block ?? 0;
    if (method === "eth_blockNumber") return { result: numberToHex(head) };
    if (method === "eth_getBlockByNumber") {
      if (Number(params[0]) > head) return { result: null };
      return ask({ method, params: [params[0] === "latest" ? numberToHex(head) : params[0], params[1]] });
    }
    if (STATE_READ.test(method)) {
      const tag = params[1] ?? "latest";
      if (Number(tag) > head) return { error: { code: -32000, message: "header not found" } };
      const isOld = tag === "latest" || (tag === "pending" && !node.earlyReceipts);
      return ask({ method, params: [params[0], isOld ? numberToHex(head) : tag, ...params.slice(2)] });
    }
    const { result, error } = await ask({ method, params });
    if (!(Number(result?.blockNumber) > head)) return { result, error };
    return { result: node.earlyReceipts ? { ...result, blockHash: zeroHash } : null };
  }

  node.url = await serve(async (request) => {
    const call = await request.json();
    return Response.json({ ...(await answer(call)), jsonrpc: "2.0", id: call.id });
  });
  return node;
}
