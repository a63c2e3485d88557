import { setTimeout as sleep } from "node:timers/promises";
import { createPublicClient, http, type PublicClient } from "viem";
import { AppError } from "../../protocol/errors.ts";
import { isBehind, isNodeFailure, isRateLimit, isTimeout, isUnreachable, retryAfterMs } from "./failures.ts";

export type RpcRequest = { method: string; params?: unknown };

type RequestNeeds = {
  /** Only a node that has reached this block is asked. It is for requests that a lagging node would answer wrongly. */
  block?: number;
  /** What is asked for exists, so a node that does not find it is behind, and is asked again. */
  exists?: boolean;
};

/** One chain's nodes. Each request goes to the first node that is able to answer it. */
export type NodePool = {
  /** A plain client for each URL, which neither waits nor tries again. */
  clients: PublicClient[];
  request(request: RpcRequest, needs?: RequestNeeds): Promise<unknown>;
  /** Asks each URL for its height, and moves those more than `tolerance` blocks behind the best to the back. */
  compareHeights(tolerance: number): Promise<void>;
  /** True while an earlier URL is passed over for being behind. */
  hasStaleNode(): boolean;
  /** True if a node has limited our rate in the last minute. */
  isThrottled(): boolean;
};

type Node = {
  client: PublicClient;
  height: number;
  isStale: boolean;
  /** The node did not answer, so it is asked last until this time. */
  avoidUntil: number;
  /** The node limited our rate with `error`, so it is not asked at all before `until`. */
  backoff?: { until: number; ms: number; error: unknown };
};

/** How long one request waits for a rate limit to lift. */
const MAX_WAIT_MS = 8_000;
const FIRST_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 30_000;
const MAX_RETRY_AFTER_MS = 600_000;
const AVOID_MS = 10_000;
/** The pauses between tries while nodes are behind. The first are short, since the next try may reach another node. */
const BEHIND_PAUSES_MS = [0, 0, 50, 100, 200, 400, 800, 1_000];
const UNREACHABLE_PAUSE_MS = 150;

export function openNodePool(name: string, urls: string[], warn: (message: string) => void): NodePool {
  const nodes: Node[] = urls.map((url) => ({
    client: createPublicClient({ transport: http(url, { retryCount: 0 }), cacheTime: 0, ccipRead: false }),
    height: -1,
    isStale: false,
    avoidUntil: 0,
  }));
  let throttledAt = 0;

  const backoffLeftMs = ({ backoff }: Node): number => Math.max(0, (backoff?.until ?? 0) - Date.now());
  const rank = ({ isStale, avoidUntil }: Node): number => (isStale ? 2 : Number(avoidUntil > Date.now()));
  const nodeBehindError = (what: string): AppError =>
    new AppError("chain_unavailable", `${name}'s node does not have ${what} yet. Try again.`);

  async function ask(node: Node, { method, params }: RpcRequest): Promise<unknown> {
    if (backoffLeftMs(node) > 0) throw node.backoff?.error;
    try {
      const result: unknown = await node.client.transport.request({ method, params });
      if (backoffLeftMs(node) === 0) node.backoff = undefined;
      node.height = Math.max(node.height, heightShownBy({ method, params }, result));
      return result;
    } catch (error) {
      if (isRateLimit(error)) startBackoff(node, error);
      else if (isUnreachable(error) || isTimeout(error)) node.avoidUntil = Date.now() + AVOID_MS;
      throw error;
    }
  }

  /** Doubles a node's backoff. Requests that were refused at the same time double it only once. */
  function startBackoff(node: Node, error: unknown): void {
    throttledAt = Date.now();
    const last = node.backoff?.ms ?? FIRST_BACKOFF_MS / 2;
    const ms = backoffLeftMs(node) > 0 ? last : Math.min(2 * last, MAX_BACKOFF_MS);
    const asked = Math.min(retryAfterMs(error) ?? ms, MAX_RETRY_AFTER_MS);
    node.backoff = { until: Date.now() + Math.max(asked, backoffLeftMs(node)), ms, error };
  }

  async function askIfCaughtUp(node: Node, request: RpcRequest, needs: RequestNeeds): Promise<unknown> {
    const { block = -1, exists } = needs;
    if (node.height < block) await ask(node, { method: "eth_blockNumber" });
    if (node.height < block) throw nodeBehindError(`block ${block}`);
    const result = await ask(node, request);
    if (exists && result === null) throw nodeBehindError("a recent block");
    return result;
  }

  async function request(request: RpcRequest, needs: RequestNeeds = {}): Promise<unknown> {
    const deadline = Date.now() + MAX_WAIT_MS;
    for (let round = 0; ; round++) {
      const failures: unknown[] = [];
      for (const node of nodes.toSorted((one, other) => rank(one) - rank(other))) {
        try {
          return await askIfCaughtUp(node, request, needs);
        } catch (error) {
          if (!isNodeFailure(error)) throw error;
          failures.push(error);
        }
      }
      // A rate limit says nothing about this request, and must not hide another node's error.
      const nodeErrors = failures.filter((failure) => !isRateLimit(failure));
      const pauses = [...nodes.map(backoffLeftMs).filter(Boolean), ...retryPause(nodeErrors, needs, round)];
      if (nodeErrors.length === 0 && pauses.length === 0) pauses.push(0);
      const pause = Math.min(...pauses);
      if (Date.now() + pause > deadline)
        throw nodeErrors.find((failure) => !isBehind(failure)) ?? nodeErrors[0] ?? failures[0];
      await sleep(pause);
    }
  }

  async function compareHeights(tolerance: number): Promise<void> {
    const heights = await Promise.all(
      nodes.map((node) => ask(node, { method: "eth_blockNumber" }).then(Number, () => undefined)),
    );
    const best = Math.max(...heights.map((height) => height ?? -1));
    for (const [index, node] of nodes.entries()) {
      const behind = best - (heights[index] ?? best);
      if (behind > tolerance && !node.isStale)
        warn(
          `${name}'s node ${index + 1} is ${behind} blocks behind, so it is asked last until it catches up`,
        );
      if (heights[index] !== undefined) node.isStale = behind > tolerance;
    }
  }

  return {
    clients: nodes.map(({ client }) => client),
    request,
    compareHeights,
    hasStaleNode: () => nodes.some(({ isStale }) => isStale),
    isThrottled: () => Date.now() - throttledAt < 60_000,
  };
}

/** Returns the pause after which a retry may succeed, or an empty list if a retry would not help. */
function retryPause(failures: unknown[], { block, exists }: RequestNeeds, round: number): number[] {
  if ((exists || block !== undefined) && failures.some(isBehind))
    return BEHIND_PAUSES_MS.slice(round, round + 1);
  return round === 0 && failures.some(isUnreachable) ? [UNREACHABLE_PAUSE_MS] : [];
}

function heightShownBy({ method, params }: RpcRequest, result: unknown): number {
  if (method === "eth_blockNumber") return Number(result);
  const isMinedBlock = method === "eth_getBlockByNumber" && (params as unknown[])?.[0] !== "pending";
  return Number((isMinedBlock && (result as { number?: string } | null)?.number) || -1);
}
