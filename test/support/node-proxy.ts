import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

/** Stands before an anvil, and fails as hosted nodes do. Change `faults` at any time. */
export async function startNodeProxy(rpc: string) {
  const faults = { down: false, maxLogRange: Number.POSITIVE_INFINITY };
  const seen = { refusedRanges: 0 };

  const server = createServer(async (request, response) => {
    const body = await text(request);
    const { id, method, params } = JSON.parse(body);
    const headers = { "content-type": "application/json" };
    if (faults.down) return response.writeHead(502).end("Bad gateway");
    if (method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= faults.maxLogRange) {
      seen.refusedRanges++;
      const error = { code: -32602, message: "Block range is too wide" };
      return response.writeHead(200, headers).end(JSON.stringify({ jsonrpc: "2.0", id, error }));
    }
    const answer = await fetch(rpc, { method: "POST", headers, body });
    response.writeHead(200, headers).end(await answer.text());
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
