import { startBlockClock } from "./block-clock.ts";
import type { Header, Headers } from "./headers.ts";
import type { NodePool } from "./node-pool.ts";

/** The newest block. Everything in the server shares what is known of it, and an unchanged head is the same object. */
export type Head = {
  /** For reading state: asked for since the current API request began, and within the last half second. */
  fresh(): Promise<Header>;
  /** For waiting on blocks: the node is asked only when the next one is due, however often this is called. */
  paced(): Promise<Header>;
  /** For reports: the node is asked only if it has not answered in this long, or failed when it was last asked. */
  recent(maxAgeMs: number): Promise<Header>;
  /** Tells it that a block with this number exists, or may in a moment. */
  expect(number?: number): void;
  /** How long the chain has seemed to stand still. */
  stalledSeconds(): number;
  blockSeconds(): number;
  isSteady(): boolean;
};

type Parts = {
  pool: NodePool;
  headers: Headers;
  lagSeconds: number;
  /** When the API request that is being served began, by `performance.now()`. */
  requestStart(): number;
  onSeen(header: Header): void;
};

const FRESH_MS = 500;
/** How often to ask while the answer looks out of date, at first and once a node has been seen to lag. */
const ASKS = { trusting: 3, wary: 5 };
const COMPARE_MS = { stalled: 5_000, withStaleNode: 60_000, otherwise: 600_000 };

/** A node of our own is never behind, and asking it costs nothing. */
export function localHead(headers: Headers): Head {
  const read = (): Promise<Header> => headers.read("latest");
  let last: { at: number; header: Promise<Header> } | undefined;
  return {
    fresh: read,
    paced: read,
    recent() {
      if (!last || Date.now() - last.at >= 1_000) last = { at: Date.now(), header: read() };
      return last.header;
    },
    expect() {},
    stalledSeconds: () => 0,
    blockSeconds: () => 1,
    isSteady: () => false,
  };
}

/** The last time that the nodes were asked. */
type Look = {
  /** By `performance.now()`. */
  askedAt: number;
  answeredAt: number;
  /** False if the answer looked out of date and was not asked for again. */
  isCurrent: boolean;
};

/** One URL can be several nodes, some of them behind, so a lower head is ignored unless it shows a new fork. */
export function remoteHead({ pool, headers, lagSeconds, requestStart, onSeen }: Parts): Head {
  const clock = startBlockClock();
  let head: Header | undefined;
  /** When a node last gave this head or a better one. */
  let reachedAt = 0;
  let hasSeenLag = false;
  let comparedAt = 0;
  /** Absent before the first look, and after one that failed. */
  let look: Look | undefined;
  let looking: Promise<Header> | undefined;
  /** Set when a transaction or its receipt has passed since the last look. */
  let expected: { number: number; askAt: number } | undefined;

  async function read(): Promise<Header> {
    const answer = await headers.read("latest");
    if (head && answer.number <= head.number && answer.time <= head.time && answer.hash !== head.hash) {
      hasSeenLag = true;
      if (Date.now() - reachedAt < lagSeconds * 1000) return head;
    }
    if (answer.hash !== head?.hash) head = answer;
    reachedAt = Date.now();
    clock.observe(answer);
    onSeen(answer);
    return head;
  }

  /** True if the nodes were compared, and one of them was found to be stale. */
  async function findsStaleNode(): Promise<boolean> {
    const isStalled = clock.headAgeSeconds() > Math.max(5, 3 * clock.blockSeconds());
    const calm = pool.hasStaleNode() ? COMPARE_MS.withStaleNode : COMPARE_MS.otherwise;
    if (pool.clients.length === 1 || Date.now() - comparedAt < (isStalled ? COMPARE_MS.stalled : calm))
      return false;
    comparedAt = Date.now();
    await pool.compareHeights(Math.max(2, Math.ceil(4 / clock.blockSeconds())));
    return pool.hasStaleNode();
  }

  const looksOld = ({ number }: Header): boolean => clock.isBlockDue() || number < (expected?.number ?? 0);

  async function lookAtNodes(mustBeCurrent: boolean): Promise<Header> {
    const askedAt = performance.now();
    const isFirst = head === undefined;
    try {
      let newest = await read();
      if ((await findsStaleNode()) || isFirst) newest = await read();
      for (
        let asks = 1;
        mustBeCurrent && looksOld(newest) && asks < ASKS[hasSeenLag ? "wary" : "trusting"];
        asks++
      )
        newest = await read();
      look = { askedAt, answeredAt: Date.now(), isCurrent: mustBeCurrent || !looksOld(newest) };
      expected = undefined;
      return newest;
    } catch (error) {
      look = undefined;
      throw error;
    } finally {
      looking = undefined;
    }
  }

  /** Callers who come together share one look. */
  function shareLook(mustBeCurrent: boolean): Promise<Header> {
    looking ??= lookAtNodes(mustBeCurrent);
    return looking;
  }

  return {
    async fresh() {
      const since = Math.max(requestStart(), performance.now() - FRESH_MS);
      while (!head || !look?.isCurrent || look.askedAt < since) await shareLook(true);
      return head;
    },
    async paced() {
      const askAt =
        look && Math.min(clock.nextAskAt(look.answeredAt), expected?.askAt ?? Number.POSITIVE_INFINITY);
      return head && askAt && Date.now() < askAt ? head : shareLook(false);
    },
    recent: async (maxAgeMs) =>
      head && look && Date.now() - look.answeredAt < maxAgeMs ? head : shareLook(false),
    expect(number) {
      if (number !== undefined && number <= (head?.number ?? -1)) return;
      expected = {
        number: Math.max(expected?.number ?? 0, number ?? 0),
        askAt: expected?.askAt ?? Date.now() + FRESH_MS,
      };
      if (look && number !== undefined) look.isCurrent = false;
    },
    stalledSeconds: clock.headAgeSeconds,
    blockSeconds: clock.blockSeconds,
    isSteady: clock.isSteady,
  };
}
