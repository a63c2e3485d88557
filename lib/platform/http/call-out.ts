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

export type Outgoing = {
  headers?: Record<string, string>;
  body?: string;
  seconds?: number;
  statusOnly?: boolean;
};

const GLOBAL_V6 = ipaddr.parseCIDR("2000::/3");

/** Loopback, private, link-local and reserved addresses are not, nor an IPv6 one that leads to them. */
export function isPublic(address: string): boolean {
  const parsed = ipaddr.process(address);
  return parsed.range() === "unicast" && (parsed.kind() === "ipv4" || parsed.match(GLOBAL_V6));
}

/** The only way out to a URL that an operator typed. It follows no redirect. With a body it is a POST of JSON. */
export async function callOut(
  { privateHosts }: Pick<Config, "privateHosts">,
  url: string,
  { headers, body, seconds = 10, statusOnly }: Outgoing = {},
): Promise<{ status: number; text: string }> {
  const { protocol, hostname } = new URL(url);
  const signal = AbortSignal.timeout(seconds * 1000);
  try {
    const found = await resolve(hostname, privateHosts, signal);
    const request = (protocol === "https:" ? httpsRequest : httpRequest)(url, {
      method: body === undefined ? "GET" : "POST",
      headers: {
        "user-agent": "Countersign",
        ...headers,
        ...(body !== undefined && { "content-type": "application/json" }),
      },
      lookup: found,
      agent: false,
      signal,
    }).end(body);
    const [response] = (await once(
      request.on("error", () => {}),
      "response",
    )) as [IncomingMessage];
    if (statusOnly) response.destroy();
    return { status: response.statusCode ?? 0, text: statusOnly ? "" : await read(response) };
  } catch (error) {
    if (error instanceof AppError) throw error;
    const cause = causesOf(error).at(-1);
    throw new AppError(
      "host_unavailable",
      signal.aborted
        ? `It did not answer within ${seconds} seconds.`
        : `It could not be reached (${cause?.code ?? cause?.message}).`,
    );
  }
}

/** The connection goes to the very addresses that were checked, so a name cannot change its answer in between. */
async function resolve(
  hostname: string,
  privateHosts: string[],
  signal: AbortSignal,
): Promise<LookupFunction> {
  const timeUp = once(signal, "abort").then(() => []);
  const addresses = await Promise.race([lookup(hostname.replace(/^\[|]$/g, ""), { all: true }), timeUp]);
  signal.throwIfAborted();
  const isAllowed = privateHosts.some((host) => host === "*" || host.toLowerCase() === hostname);
  if (!isAllowed && !addresses.every(({ address }) => isPublic(address))) {
    throw new AppError(
      "private_address",
      `${hostname} is a private address. An operator can allow it in COUNTERSIGN_PRIVATE_HOSTS.`,
    );
  }
  return (_name, { all }, answer) =>
    all ? answer(null, addresses) : answer(null, addresses[0]?.address ?? "", addresses[0]?.family);
}

async function read(response: IncomingMessage): Promise<string> {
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
