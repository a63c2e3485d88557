import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";

/** The front door names the client in this header, over anything that the client sent. */
export const CLIENT_HEADER = "x-countersign-client";

/** Each of our own proxies adds one address to `X-Forwarded-For`. Any before those could be made up. */
export function clientOf({ headers, socket }: IncomingMessage, proxies: number): string {
  const hops = [...(headers["x-forwarded-for"]?.toString().split(",") ?? []), socket.remoteAddress ?? ""];
  const named = (hops.at(-1 - proxies) ?? hops[0] ?? "")
    .trim()
    .replace(/^\[(.*)\](:\d+)?$|^([\d.]+):\d+$/, "$1$3");
  if (!ipaddr.isValid(named)) return "unknown";
  const address = ipaddr.process(named);
  // One subscriber has a whole /64.
  return address instanceof ipaddr.IPv6
    ? address.parts
        .slice(0, 4)
        .map((part) => part.toString(16))
        .join(":")
    : address.toString();
}
