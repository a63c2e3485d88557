import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

/** Passes requests to these loopback ports in turn, under a host name of its own as nginx does, until the test ends. */
export async function startReverseProxy(ports: number[]) {
  let served = 0;
  const server = createServer((incoming, outgoing) => {
    const port = ports[served++ % ports.length];
    const hops = [incoming.headers["x-forwarded-for"] ?? [], incoming.socket.remoteAddress].flat();
    const headers = { ...incoming.headers, host: `127.0.0.1:${port}`, "x-forwarded-for": hops.join(", ") };
    const onward = request(
      { host: "127.0.0.1", port, path: incoming.url, method: incoming.method, headers },
      (reply) =>
        reply
          .on("error", () => outgoing.destroy())
          .pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers)),
    );
    incoming.pipe(
      onward.on("error", () => (outgoing.headersSent ? outgoing.destroy() : outgoing.writeHead(502).end())),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
