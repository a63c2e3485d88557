import { startBlockClock } from "./block-clock.ts";
import type { Header, Headers } from "./headers.ts";
import type { NodePool } from "./node-pool.ts";

/** The newest block. Everything in the server shares what is known of it, and an unchanged head is the same object. */
export type Head = {
  /** For reading state. The head was requested after the current API request began, and within the last half second. */
  fresh(): Promise<Header>;
  /** For waiting on blocks: the node is asked only when the next one is due, however often this is called. */
  paced(): Promise<Header>;
  /** For reports: the node is asked only if it has not answered in this long, or failed when it was last asked. */
  recent(maxAgeMs: number): Promise<Header>;
  /** Reports that a block with this number exists, or that a new block may exist in a moment. */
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
/** How many requests a poll makes while the answer looks out of date, before and after a node has been seen to lag. */
const REQUESTS_PER_POLL = { usual: 3, afterLag: 5 };
/** How often the nodes' heights are compared. */
const COMPARE_MS = { stalled: 5_000, withStaleNode: 60_000, otherwise: 600_000 };

/** The head of a node that we run ourselves. Such a node is never behind, and requests to it cost nothing. */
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

/** The last poll of the nodes for their newest block. */
type Poll = {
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
  /** When a node last returned this head or a newer one. */
  let reachedAt = 0;
  let hasSeenLag = false;
  let comparedAt = 0;
  /** Undefined before the first poll, and after a poll that failed. */
  let lastPoll: Poll | undefined;
  let runningPoll: Promise<Header> | undefined;
  /** Set when a transaction was sent, or a receipt was seen, since the last poll. */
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
    const usualCompareMs = pool.hasStaleNode() ? COMPARE_MS.withStaleNode : COMPARE_MS.otherwise;
    if (
      pool.clients.length === 1 ||
      Date.now() - comparedAt < (isStalled ? COMPARE_MS.stalled : usualCompareMs)
    )
      return false;
    comparedAt = Date.now();
    await pool.compareHeights(Math.max(2, Math.ceil(4 / clock.blockSeconds())));
    return pool.hasStaleNode();
  }

  const looksOld = ({ number }: Header): boolean => clock.isBlockDue() || number < (expected?.number ?? 0);

  async function pollNodes(mustBeCurrent: boolean): Promise<Header> {
    const askedAt = performance.now();
    const isFirst = head === undefined;
    try {
      let newest = await read();
      if ((await findsStaleNode()) || isFirst) newest = await read();
      for (
        let requests = 1;
        mustBeCurrent && looksOld(newest) && requests < REQUESTS_PER_POLL[hasSeenLag ? "afterLag" : "usual"];
        requests++
      )
        newest = await read();
      lastPoll = { askedAt, answeredAt: Date.now(), isCurrent: mustBeCurrent || !looksOld(newest) };
      expected = undefined;
      return newest;
    } catch (error) {
      lastPoll = undefined;
      throw error;
    } finally {
      runningPoll = undefined;
    }
  }

  /** Concurrent callers share one poll. */
  function sharePoll(mustBeCurrent: boolean): Promise<Header> {
    runningPoll ??= pollNodes(mustBeCurrent);
    return runningPoll;
  }

  return {
    async fresh() {
      const since = Math.max(requestStart(), performance.now() - FRESH_MS);
      while (!head || !lastPoll?.isCurrent || lastPoll.askedAt < since) await sharePoll(true);
      return head;
    },
    async paced() {
      const askAt =
        lastPoll &&
        Math.min(clock.nextAskAt(lastPoll.answeredAt), expected?.askAt ?? Number.POSITIVE_INFINITY);
      return head && askAt && Date.now() < askAt ? head : sharePoll(false);
    },
    recent: async (maxAgeMs) =>
      head && lastPoll && Date.now() - lastPoll.answeredAt < maxAgeMs ? head : sharePoll(false),
    expect(number) {
      if (number !== undefined && number <= (head?.number ?? -1)) return;
      expected = {
        number: Math.max(expected?.number ?? 0, number ?? 0),
        askAt: expected?.askAt ?? Date.now() + FRESH_MS,
      };
      if (lastPoll && number !== undefined) lastPoll.isCurrent = false;
    },
    stalledSeconds: clock.headAgeSeconds,
    blockSeconds: clock.blockSeconds,
    isSteady: clock.isSteady,
  };
}
