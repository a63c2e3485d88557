import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { type Hex, keccak256, parseTransaction, recoverTransactionAddress } from "viem";
import { expect } from "vitest";

/** `refuse` and `swallow` keep a call from the node, with an error and with a false success. */
export type Fault = "refuse" | "swallow" | "drop request" | "drop reply";
export type Intercept = (method: string, params: unknown[]) => Fault | undefined | Promise<Fault | undefined>;

/** Stands before an anvil, and fails as hosted nodes do. Change `faults` at any time. */
export async function startNodeProxy(rpc: string) {
  const faults = {
    down: false,
    maxLogRange: Number.POSITIVE_INFINITY,
    intercept: undefined as Intercept | undefined,
  };
  const seen = { refusedRanges: 0, sent: new Set<Hex>() };

  const server = createServer(async (request, response) => {
    const body = await text(request);
    const { id, method, params = [] } = JSON.parse(body);
    const headers = { "content-type": "application/json" };
    const reply = (outcome: object) =>
      response.writeHead(200, headers).end(JSON.stringify({ jsonrpc: "2.0", id, ...outcome }));
    if (method === "eth_sendRawTransaction") seen.sent.add(params[0]);
    if (faults.down) return response.writeHead(502).end("Bad gateway");
    if (method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= faults.maxLogRange) {
      seen.refusedRanges++;
      return reply({ error: { code: -32602, message: "Block range is too wide" } });
    }
    const fault = await faults.intercept?.(method, params);
    if (fault === "refuse") return reply({ error: { code: -32000, message: "The node is busy" } });
    if (fault === "swallow") return reply({ result: keccak256(params[0]) });
    if (fault === "drop request") return response.destroy();
    const answer = await fetch(rpc, { method: "POST", headers, body })
      .then((answered) => answered.text())
      .catch(() => undefined);
    if (!answer || fault === "drop reply") return response.destroy();
    response.writeHead(200, headers).end(answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    faults,
    seen,
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** `FAULT_SEEDS=3,4,5` runs others. A seed fixes the faults' order; which call meets each depends on the machine. */
export const seeds = (process.env.FAULT_SEEDS ?? "1,2").split(",").map(Number);

export function dice(seed: number) {
  const rolls = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 5_000 });
  let next = 0;
  return () => rolls[next++ % rolls.length];
}

/** Fails two sends in five and one other call in twelve, in every way. */
export function failAtRandom(roll: () => number): Intercept {
  return (method) => {
    const isSend = method === "eth_sendRawTransaction";
    const faults: Fault[] = ["refuse", "drop request", "drop reply", ...(isSend ? ["swallow" as const] : [])];
    return roll() < (isSend ? 40 : 8) ? faults[roll() % faults.length] : undefined;
  };
}

/** Judged by all that the node was ever sent, not by the relayer's own books. */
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
