import { setTimeout as sleep } from "node:timers/promises";
import { createPublicClient, http, type PublicClient } from "viem";
import { AppError } from "../../protocol/errors.ts";
import { isBehind, isNodeFailure, isRateLimit, isTimeout, isUnreachable, retryAfterMs } from "./failures.ts";

export type RpcRequest = { method: string; params?: unknown };

export type RequestNeeds = {
  /** Only a node that has shown this block is asked. For a question that a node without it would answer wrongly. */
  block?: number;
  /** What is asked for exists, so a node that does not find it is behind, and is asked again. */
  exists?: boolean;
};

/** One chain's URLs. Each request goes to the first that is fit to answer it. */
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
  /** Until then it is asked last, since it did not answer. */
  avoidUntil: number;
  /** Until then it is not asked at all, since it limited our rate with `error`. */
  rest?: { until: number; ms: number; error: unknown };
};

/** How long one request waits for a rate limit to lift. */
const PATIENCE_MS = 8_000;
const FIRST_REST_MS = 250;
const LONGEST_REST_MS = 30_000;
const LONGEST_RETRY_AFTER_MS = 600_000;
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

  const restLeft = ({ rest }: Node): number => Math.max(0, (rest?.until ?? 0) - Date.now());
  const rank = ({ isStale, avoidUntil }: Node): number => (isStale ? 2 : Number(avoidUntil > Date.now()));
  const lacks = (what: string): AppError =>
    new AppError("chain_unavailable", `${name}'s node does not have ${what} yet. Try again.`);

  async function ask(node: Node, { method, params }: RpcRequest): Promise<unknown> {
    if (restLeft(node) > 0) throw node.rest?.error;
    try {
      const result: unknown = await node.client.transport.request({ method, params });
      if (restLeft(node) === 0) node.rest = undefined;
      node.height = Math.max(node.height, heightShownBy({ method, params }, result));
      return result;
    } catch (error) {
      if (isRateLimit(error)) startRest(node, error);
      else if (isUnreachable(error) || isTimeout(error)) node.avoidUntil = Date.now() + AVOID_MS;
      throw error;
    }
  }

  /** Requests that were refused together lengthen the rest once. */
  function startRest(node: Node, error: unknown): void {
    throttledAt = Date.now();
    const last = node.rest?.ms ?? FIRST_REST_MS / 2;
    const ms = restLeft(node) > 0 ? last : Math.min(2 * last, LONGEST_REST_MS);
    const asked = Math.min(retryAfterMs(error) ?? ms, LONGEST_RETRY_AFTER_MS);
    node.rest = { until: Date.now() + Math.max(asked, restLeft(node)), ms, error };
  }

  async function askIfFit(node: Node, request: RpcRequest, needs: RequestNeeds): Promise<unknown> {
    const { block = -1, exists } = needs;
    if (node.height < block) await ask(node, { method: "eth_blockNumber" });
    if (node.height < block) throw lacks(`block ${block}`);
    const result = await ask(node, request);
    if (exists && result === null) throw lacks("a recent block");
    return result;
  }

  async function request(request: RpcRequest, needs: RequestNeeds = {}): Promise<unknown> {
    const deadline = Date.now() + PATIENCE_MS;
    for (let round = 0; ; round++) {
      const failures: unknown[] = [];
      for (const node of nodes.toSorted((one, other) => rank(one) - rank(other))) {
        try {
          return await askIfFit(node, request, needs);
        } catch (error) {
          if (!isNodeFailure(error)) throw error;
          failures.push(error);
        }
      }
      // A node that is resting says nothing about this request, and must not hide what another says.
      const said = failures.filter((failure) => !isRateLimit(failure));
      const pauses = [...nodes.map(restLeft).filter(Boolean), ...retryPause(said, needs, round)];
      if (said.length === 0 && pauses.length === 0) pauses.push(0);
      const pause = Math.min(...pauses);
      if (Date.now() + pause > deadline)
        throw said.find((failure) => !isBehind(failure)) ?? said[0] ?? failures[0];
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

/** The pause after which the same request may fare better, if there is one. */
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
