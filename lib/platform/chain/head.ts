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

/** One URL can be several nodes, some of them behind, so a lower head is ignored unless it shows a new fork. */
export function remoteHead({ pool, headers, lagSeconds, requestStart, onSeen }: Parts): Head {
  const clock = startBlockClock();
  let head: Header | undefined;
  /** When a node last gave this head or a better one. */
  let reachedAt = 0;
  let answered = { at: 0, askedAt: Number.NEGATIVE_INFINITY, wasChecked: false };
  let asking: Promise<void> | undefined;
  let [hasSeenLag, hasFailed] = [false, false];
  let [comparedAt, expected, hurryAt] = [0, -1, Number.POSITIVE_INFINITY];

  function accept(answer: Header): void {
    const isLower = head !== undefined && answer.number <= head.number && answer.hash !== head.hash;
    const isBehind = isLower && answer.time <= (head as Header).time;
    hasSeenLag ||= isBehind;
    if (isBehind && Date.now() - reachedAt < lagSeconds * 1000) return;
    if (answer.hash !== head?.hash) head = answer;
    reachedAt = Date.now();
    clock.observe(answer);
    onSeen(answer);
  }

  const isStalled = (): boolean => clock.headAgeSeconds() > Math.max(5, 3 * clock.blockSeconds());
  const looksOld = (): boolean => clock.isBlockDue() || (head?.number ?? 0) < expected;

  /** Returns whether the nodes were compared. */
  async function compareIfDue(): Promise<boolean> {
    const calm = pool.hasStaleNode() ? COMPARE_MS.withStaleNode : COMPARE_MS.otherwise;
    if (pool.clients.length === 1 || Date.now() - comparedAt < (isStalled() ? COMPARE_MS.stalled : calm))
      return false;
    comparedAt = Date.now();
    await pool.compareHeights(Math.max(2, Math.ceil(4 / clock.blockSeconds())));
    return true;
  }

  async function ask(mustBeCurrent: boolean): Promise<void> {
    const askedAt = performance.now();
    hasFailed = true;
    const isFirst = head === undefined;
    accept(await headers.read("latest"));
    if (((await compareIfDue()) && pool.hasStaleNode()) || isFirst) accept(await headers.read("latest"));
    for (let asks = 1; mustBeCurrent && looksOld() && asks < (hasSeenLag ? ASKS.wary : ASKS.trusting); asks++)
      accept(await headers.read("latest"));
    answered = { at: Date.now(), askedAt, wasChecked: mustBeCurrent || !looksOld() };
    [hasFailed, expected, hurryAt] = [false, -1, Number.POSITIVE_INFINITY];
  }

  /** Callers who come together share one question. */
  async function askOnce(mustBeCurrent: boolean): Promise<Header> {
    asking ??= ask(mustBeCurrent).finally(() => {
      asking = undefined;
    });
    await asking;
    return head as Header;
  }

  return {
    async fresh() {
      const since = Math.max(requestStart(), performance.now() - FRESH_MS);
      while (!head || answered.askedAt < since || !answered.wasChecked) await askOnce(true);
      return head;
    },
    paced: async () =>
      head && Date.now() < Math.min(hurryAt, clock.nextAskAt(answered.at)) ? head : askOnce(false),
    recent: async (maxAgeMs) =>
      head && Date.now() - answered.at < maxAgeMs && !hasFailed ? head : askOnce(false),
    expect(number) {
      if (number !== undefined && number <= (head?.number ?? -1)) return;
      expected = Math.max(expected, number ?? -1);
      if (number !== undefined) answered.wasChecked = false;
      hurryAt = Math.min(hurryAt, Date.now() + FRESH_MS);
    },
    stalledSeconds: clock.headAgeSeconds,
    blockSeconds: clock.blockSeconds,
    isSteady: clock.isSteady,
  };
}
