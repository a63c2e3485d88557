import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, isNull, lte, type SQL } from "drizzle-orm";
import type { Logger } from "pino";
import type { Chain } from "../chain/chains.ts";
import { confirmedNumber } from "../chain/confirmations.ts";
import { findStall } from "../chain/find-stall.ts";
import type { Database } from "../db/database.ts";
import type { Leader } from "../jobs/leader.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import type { Problems } from "../problems/problems.ts";
import type { Context } from "./context.ts";
import { IDLE_POLL_SECONDS } from "./cost.ts";
import type { LogHandler } from "./handler.ts";
import { moveCursor } from "./move-cursor.ts";
import { readNextGap } from "./read-gaps.ts";
import { type Round, readHead } from "./read-head.ts";
import { indexedContracts } from "./schema.ts";

// Each chain has two loops.
//
//   head   move-cursor.ts   marks the newest confirmed block, and rewinds if an older mark has another hash
//          read-head.ts     reads all contracts up to the mark. What would delay that, it leaves as a gap
//   gaps   read-gaps.ts     reads history, what the head passed over, and empty ranges that were not yet proof
//
// schema.ts has the invariant that they share.

export type Indexer = {
  /** Looks at the chain now, so that a page read right after a transaction shows it. Never fails, and waits briefly. */
  refresh(chainId: number): Promise<void>;
  /** Has a block that holds someone's transaction read as soon as it is confirmed, and not at the next poll. */
  expect(chainId: number, block: number): void;
  stop(): Promise<void>;
};

type Parts = { db: Database; log: Logger; leader: Leader; problems: Problems };

const REFRESH_PATIENCE_MS = 2_000;
/** Between pages of a gap on a live chain, so that reading history leaves some of a provider's rate to the rest. */
const GAP_PAUSE_MS = { usual: 50, throttled: 1_000 };
/** A refresh waits for this many pages of a new contract's past, which for one just deployed is all of it. */
const PAGES_AWAITED = 2;
/** Confirmations that take longer than this make the wait for the next poll small beside them. */
const EXPECT_MS = 120_000;
const MOST_EXPECTED = 1_000;

/** The only code that follows logs. */
export function startIndexer(parts: Parts, chains: Chain[], handlers: LogHandler[]): Indexer {
  const followers = new Map(chains.map((chain) => [chain.id, followChain(parts, chain, handlers)]));
  return {
    async refresh(chainId) {
      await Promise.race([
        followers.get(chainId)?.refresh(),
        sleep(REFRESH_PATIENCE_MS, undefined, { ref: false }),
      ]);
    },
    expect: (chainId, block) => followers.get(chainId)?.expect(block),
    stop: async () => void (await Promise.all([...followers.values()].map(({ stop }) => stop()))),
  };
}

/** The leader follows the chain. Another instance looks only when a request waits for it. */
function followChain(
  { db, log, leader, problems }: Parts,
  chain: Chain,
  handlers: LogHandler[],
): { refresh(): Promise<void>; expect(block: number): void; stop(): Promise<void> } {
  const context: Context = { db, chain, handlers, log, setAside: new Map() };
  const pollMs = chain.lagSeconds ? IDLE_POLL_SECONDS * 1000 : 0;
  /** The last look that succeeded. */
  let last: Round | undefined;
  let dueAt = 0;
  let isAsked = false;
  /** Blocks that someone is waiting on, and until when. */
  const expected = new Map<number, number>();
  /** How many pages of gaps a refresh is still to wait for. */
  let awaitedPages = 0;

  async function anyContract(which: SQL): Promise<boolean> {
    const isFollowed = and(eq(indexedContracts.chainId, chain.id), eq(indexedContracts.stopped, false));
    return (await db.$count(indexedContracts, and(isFollowed, which))) > 0;
  }

  async function look(hasNew: boolean): Promise<void> {
    const head = await chain.head.paced();
    problems.set("head", chain.id, findStall(chain, head));
    if (last?.head.hash === head.hash && !hasNew) {
      last = { ...last, settled: await chain.settled.newest(head) };
      const provable = Math.min(last.settled, last.cursor.number);
      if (!(await anyContract(lte(indexedContracts.nextBlock, provable)))) return;
    }
    const cursor = await moveCursor(context, head);
    if (!cursor) return;
    // After the cursor has moved, since a rewind unsettles blocks.
    const round = { head, cursor, settled: await chain.settled.newest(head) };
    await readHead(context, round);
    last = round;
  }

  async function isExpectedConfirmed(): Promise<boolean> {
    for (const [block, until] of expected)
      if (block <= (last?.cursor.number ?? -1) || until < Date.now()) expected.delete(block);
    if (expected.size === 0) return false;
    return Math.min(...expected.keys()) <= (await confirmedNumber(chain, await chain.head.paced()));
  }

  async function headStep(): Promise<number> {
    const isConfirmed = await isExpectedConfirmed();
    const wasAsked = isAsked || isConfirmed;
    isAsked = false;
    if (!wasAsked && !leader.isLeading()) return IDLE_MS;
    const hasNew = await anyContract(isNull(indexedContracts.nextBlock));
    if (!wasAsked && !(hasNew && last) && Date.now() < dueAt) return IDLE_MS;

    // A look that fails is repeated without waiting for the next poll.
    dueAt = 0;
    await look(hasNew);
    dueAt = Date.now() + pollMs;
    if (hasNew) awaitedPages = PAGES_AWAITED;
    return IDLE_MS;
  }

  async function gapStep(): Promise<number> {
    const isAwaited = awaitedPages > 0;
    awaitedPages = Math.max(0, awaitedPages - 1);
    if (!last || !(isAwaited || leader.isLeading()) || !(await readNextGap(context, last))) return IDLE_MS;
    if (!chain.lagSeconds) return 0;
    return chain.pool.isThrottled() ? GAP_PAUSE_MS.throttled : GAP_PAUSE_MS.usual;
  }

  const [headName, gapName] = [`Following ${chain.name}`, `Reading ${chain.name}'s older blocks`];
  const gaps = startLoop(gapName, log, gapStep, problems.ofLoop(gapName, chain.id));
  const heads = startLoop(headName, log, headStep, problems.ofLoop(headName, chain.id));
  return {
    async refresh() {
      isAsked = true;
      await heads.runNow();
      for (let pages = awaitedPages; pages > 0; pages--) await gaps.runNow();
    },
    expect(block) {
      if (chain.lagSeconds && expected.size < MOST_EXPECTED) expected.set(block, Date.now() + EXPECT_MS);
    },
    async stop() {
      await heads.stop();
      await gaps.stop();
    },
  };
}
