import type { Chain } from "viem";
import type { ChainInfo } from "../api/server.ts";

/** A viem chain whose RPC goes through the server at `url`, so that a page talks to no other host. */
export function toViemChain(url: string, { id, name, nativeCurrency }: ChainInfo): Chain {
  return { id, name, nativeCurrency, rpcUrls: { default: { http: [`${url}/api/rpc/${id}`] } } };
}
