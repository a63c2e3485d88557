import { AsyncLocalStorage } from "node:async_hooks";
import type { PublicClient } from "viem";
import { AppError } from "../../protocol/errors.ts";
import type { ChainConfig } from "../config/config.ts";
import { secretHider } from "../config/hide-secrets.ts";
import { nodeErrorMessage } from "./failures.ts";
import { type Head, localHead, remoteHead } from "./head.ts";
import { type Headers, openHeaders } from "./headers.ts";
import { type LogLimits, learnLogLimits } from "./log-limits.ts";
import { type NodePool, openNodePool } from "./node-pool.ts";
import { clientOver, pinnedClient } from "./pinned-client.ts";
import { type SettledBlocks, trackSettledBlocks } from "./settled-blocks.ts";

export type Chain = ChainConfig & {
  /** This client waits out rate limits, fails over to the spare nodes, and never reads older state than it has seen. */
  client: PublicClient;
  /** A plain client for each URL, for questions about that node itself. */
  nodes: PublicClient[];
  pool: NodePool;
  head: Head;
  headers: Headers;
  settled: SettledBlocks;
  logLimits: LogLimits;
  /** Read and written through `chainCache`. */
  caches: Map<string, unknown>;
  /** Describes an error with the node's own message, and without any part of the node's URL. */
  explain(error: unknown): string;
};

export type Chains = {
  all: Chain[];
  /** The chain with this id, or the first chain. */
  get(id?: number): Chain;
  /** Runs an HTTP request, whose reads must show whatever its caller did before making it. */
  serving<Result>(run: () => Result): Result;
};

export function connectChains(configs: ChainConfig[], warn: (message: string) => void = () => {}): Chains {
  const requestStart = new AsyncLocalStorage<number>();

  function connect(config: ChainConfig): Chain {
    const { lagSeconds = 0 } = config;
    const pool = openNodePool(config.name, config.rpcUrls, warn);
    const headers = openHeaders(pool);
    const settled = trackSettledBlocks(headers, lagSeconds);
    const head =
      lagSeconds === 0
        ? localHead(headers)
        : remoteHead({
            pool,
            headers,
            lagSeconds,
            requestStart: () => requestStart.getStore() ?? 0,
            onSeen: settled.observe,
          });
    const hide = secretHider({ chains: [config] });
    return {
      ...config,
      client: lagSeconds === 0 ? clientOver((request) => pool.request(request)) : pinnedClient(pool, head),
      nodes: pool.clients,
      pool,
      head,
      headers,
      settled,
      logLimits: learnLogLimits(),
      caches: new Map(),
      explain: (error) => nodeErrorMessage(error, hide),
    };
  }
  const all = configs.map(connect);

  return {
    all,
    get(id) {
      const chain = id === undefined ? all[0] : all.find((candidate) => candidate.id === id);
      if (chain) return chain;
      const ids = all.map((known) => known.id).join(", ");
      throw new AppError("unknown_chain", `Chain ${id} is not configured here. Use one of: ${ids}.`);
    },
    serving: (run) => requestStart.run(performance.now(), run),
  };
}
