import { createPublicClient, fallback, http, type PublicClient } from "viem";
import { AppError } from "../../protocol/errors.ts";
import type { ChainConfig } from "../config/config.ts";

export type Chain = ChainConfig & {
  /** Each request goes to the first node that answers it. */
  client: PublicClient;
  /** For questions that one and the same node must answer. */
  nodes: PublicClient[];
};

export type Chains = {
  all: Chain[];
  /** The chain with this id, or the first chain. */
  get(id?: number): Chain;
};

function connect(urls: string[]): PublicClient {
  return createPublicClient({
    transport: fallback(
      urls.map((url) => http(url)),
      { retryCount: 1 },
    ),
    cacheTime: 0,
    // A contract must not be able to make this server fetch a URL of its choosing.
    ccipRead: false,
  });
}

export function connectChains(configs: ChainConfig[]): Chains {
  const all = configs.map((config) => ({
    ...config,
    client: connect(config.rpcUrls),
    nodes: config.rpcUrls.map((url) => connect([url])),
  }));

  return {
    all,
    get(id) {
      const chain = id === undefined ? all[0] : all.find((candidate) => candidate.id === id);
      if (chain) return chain;
      const ids = all.map((known) => known.id).join(", ");
      throw new AppError("unknown_chain", `Chain ${id} is not configured here. Use one of: ${ids}.`);
    },
  };
}
