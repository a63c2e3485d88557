import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";

/** The launcher's HTTP server puts the client's IP address in this header, replacing whatever the client sent. */
export const CLIENT_HEADER = "x-countersign-client";

/**
 * Returns the client's IP address. Each of our own proxies appends one address to `X-Forwarded-For`, and any address
 * before those could be forged.
 */
export function clientAddressOf({ headers, socket }: IncomingMessage, proxies: number): string {
  const hops = [...(headers["x-forwarded-for"]?.toString().split(",") ?? []), socket.remoteAddress ?? ""];
  // Strips brackets and a port, as in "[::1]:443" and "10.0.0.1:443".
  const named = (hops.at(-1 - proxies) ?? hops[0] ?? "")
    .trim()
    .replace(/^\[(.*)\](:\d+)?$|^([\d.]+):\d+$/, "$1$3");
  if (!ipaddr.isValid(named)) return "unknown";
  const address = ipaddr.process(named);
  // An IPv6 subscriber has a whole /64, so only that prefix identifies the client.
  return address instanceof ipaddr.IPv6
    ? address.parts
        .slice(0, 4)
        .map((part) => part.toString(16))
        .join(":")
    : address.toString();
}
