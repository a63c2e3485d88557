import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import type { LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { causesOf } from "../../protocol/causes.ts";
import { AppError } from "../../protocol/errors.ts";
import { limits } from "../../protocol/limits.ts";
import type { Config } from "../config/config.ts";

type RequestOptions = {
  headers?: Record<string, string>;
  body?: string;
  seconds?: number;
  statusOnly?: boolean;
};

const GLOBAL_V6 = ipaddr.parseCIDR("2000::/3");

/** False for loopback, private, link-local and reserved addresses, and for IPv6 addresses that lead to them. */
export function isPublicAddress(address: string): boolean {
  const parsed = ipaddr.process(address);
  return parsed.range() === "unicast" && (parsed.kind() === "ipv4" || parsed.match(GLOBAL_V6));
}

/**
 * Requests a URL that an operator configured. All such requests go through here, because it guards against SSRF: it
 * refuses private addresses and follows no redirect. With a body, the request is a POST of JSON.
 */
export async function outboundRequest(
  { privateHosts }: Pick<Config, "privateHosts">,
  url: string,
  { headers, body, seconds = 10, statusOnly }: RequestOptions = {},
): Promise<{ status: number; text: string }> {
  const { protocol, hostname } = new URL(url);
  const signal = AbortSignal.timeout(seconds * 1000);
  try {
    const pinnedLookup = await resolveAllowed(hostname, privateHosts, signal);
    const request = (protocol === "https:" ? httpsRequest : httpRequest)(url, {
      method: body === undefined ? "GET" : "POST",
      headers: {
        "user-agent": "Countersign",
        ...headers,
        ...(body !== undefined && { "content-type": "application/json" }),
      },
      lookup: pinnedLookup,
      agent: false,
      signal,
    }).end(body);
    const [response] = (await once(
      request.on("error", () => {}),
      "response",
    )) as [IncomingMessage];
    if (statusOnly) response.destroy();
    return { status: response.statusCode ?? 0, text: statusOnly ? "" : await readLimitedText(response) };
  } catch (error) {
    if (error instanceof AppError) throw error;
    const rootCause = causesOf(error).at(-1);
    throw new AppError(
      "host_unavailable",
      signal.aborted
        ? `It did not answer within ${seconds} seconds.`
        : `It could not be reached (${rootCause?.code ?? rootCause?.message}).`,
      undefined,
      { cause: error },
    );
  }
}

/** Resolves and checks a host name. The connection then uses these same addresses, which defeats DNS rebinding. */
async function resolveAllowed(
  hostname: string,
  privateHosts: string[],
  signal: AbortSignal,
): Promise<LookupFunction> {
  const timeUp = once(signal, "abort").then(() => []);
  const addresses = await Promise.race([lookup(hostname.replace(/^\[|]$/g, ""), { all: true }), timeUp]);
  signal.throwIfAborted();
  const isAllowed = privateHosts.some((host) => host === "*" || host.toLowerCase() === hostname);
  if (!isAllowed && !addresses.every(({ address }) => isPublicAddress(address))) {
    throw new AppError(
      "private_address",
      `${hostname} is a private address. An operator can allow it in COUNTERSIGN_PRIVATE_HOSTS.`,
    );
  }
  return (_name, { all }, callback) =>
    all ? callback(null, addresses) : callback(null, addresses[0]?.address ?? "", addresses[0]?.family);
}

async function readLimitedText(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > limits.answerBytes)
      throw new AppError("host_unavailable", `Its answer is over ${limits.answerBytes / 1024} KiB.`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}
