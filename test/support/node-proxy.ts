import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { type Hex, keccak256, parseTransaction, recoverTransactionAddress } from "viem";
import { expect } from "vitest";
import { type Behaviour, type Call, compose, errorReply, type Reply } from "./nodes/behaviour.ts";
import { countRequests } from "./nodes/count-requests.ts";
import { connectUpstream } from "./nodes/upstream.ts";

/** `refuse` answers with an error and `swallow` with a false success. Neither passes the call to the node. */
export type Fault = "refuse" | "swallow" | "drop request" | "drop reply";
export type Intercept = (method: string, params: unknown[]) => Fault | undefined | Promise<Fault | undefined>;

/**
 * Starts a proxy in front of a test node, which fails and behaves as hosted nodes do. A test may change `faults` at
 * any time. The behaviours are in `./nodes`.
 */
export async function startNodeProxy(rpc: string, initial: Behaviour[] = []) {
  const node = connectUpstream(rpc);
  const faults = {
    down: false,
    maxLogRange: Number.POSITIVE_INFINITY,
    intercept: undefined as Intercept | undefined,
  };
  const seen = { refusedRanges: 0, sent: new Set<Hex>() };
  const requests = countRequests();
  let behaviours = [...initial];
  for (const each of behaviours) await each.setUp?.(node);

  /** Throws where the connection is to be dropped. */
  async function answer({ method, params = [] }: Call): Promise<Reply> {
    requests.add(method);
    if (method === "eth_sendRawTransaction") seen.sent.add(params[0]);
    if (faults.down) return { status: 502, text: "Bad gateway" };
    if (method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= faults.maxLogRange) {
      seen.refusedRanges++;
      return errorReply("Block range is too wide", -32602);
    }
    const fault = await faults.intercept?.(method, params);
    if (fault === "refuse") return errorReply("The node is busy");
    if (fault === "swallow") return { result: keccak256(params[0]) };
    if (fault === "drop request") throw new Error(fault);
    const reply = await compose(behaviours, node)({ method, params });
    if (fault === "drop reply") throw new Error(fault);
    return reply;
  }

  const server = createServer(async (request, response) => {
    try {
      const body = JSON.parse(await text(request));
      const calls = [body].flat();
      const replies = await Promise.all(calls.map(answer));
      const bodies = replies.map(({ result, error }, index) => ({
        jsonrpc: "2.0",
        id: calls[index].id,
        result,
        error,
      }));
      const { status = 200, headers, text: page } = replies.find((reply) => reply.status) ?? replies[0] ?? {};
      response.writeHead(status, { "content-type": page ? "text/plain" : "application/json", ...headers });
      response.end(page ?? JSON.stringify(Array.isArray(body) ? bodies : bodies[0]));
    } catch {
      response.destroy();
    }
  });
  // A busy machine would otherwise close a connection just as its client uses it again.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    node,
    faults,
    seen,
    requests,
    /** Puts a behaviour in front of the others, and gives it back. */
    async add<Added extends Behaviour>(added: Added) {
      await added.setUp?.(node);
      behaviours = [added, ...behaviours];
      return added;
    },
    /** Takes away every behaviour that was added since the start. */
    reset() {
      behaviours = [...initial];
    },
    async stop() {
      node.close();
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

export type NodeProxy = Awaited<ReturnType<typeof startNodeProxy>>;

/** `FAULT_SEEDS=3,4,5` runs other seeds. A seed fixes the order of the faults, but timing decides which calls they hit. */
export const seeds = (process.env.FAULT_SEEDS ?? "1,2").split(",").map(Number);

export { seededRandom } from "./nodes/seeded-random.ts";

/** Fails two sends in five and one other call in twelve, in every way. */
export function failAtRandom(roll: () => number): Intercept {
  return (method) => {
    const isSend = method === "eth_sendRawTransaction";
    const faults: Fault[] = ["refuse", "drop request", "drop reply", ...(isSend ? ["swallow" as const] : [])];
    return roll() < (isSend ? 40 : 8) ? faults[roll() % faults.length] : undefined;
  };
}

/** Checks every transaction that the node was ever sent, so it does not rely on the relayer's own records. */
export async function expectOneBatchPerNonce(proxy: { seen: { sent: Set<Hex> } }) {
  const batches = new Map<string, Hex | undefined>();
  for (const raw of proxy.seen.sent) {
    const { nonce, data } = parseTransaction(raw);
    const key = `${await recoverTransactionAddress({ serializedTransaction: raw as `0x02${string}` })} ${nonce}`;
    if (!batches.has(key)) batches.set(key, data);
    expect(data, key).toBe(batches.get(key));
  }
  expect(batches.size).toBeGreaterThan(0);
}
