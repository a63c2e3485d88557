// The indexer hands each confirmed log of a followed contract to the features' handlers, once. A contract's blocks
// are in one of three states (schema.ts has the invariant):
//
//   firstBlock                         nextBlock          cursor            head
//       |── gap ──|── stored ──|── gap ──|── not read yet ──|─ unconfirmed ─|
//
// Each chain has two loops, so that old blocks never delay new ones.
//
//   Head loop  1. move-cursor.ts  After a reorg, it rewinds the handlers. It then moves the cursor to the newest
//                                 confirmed block, and turns each new contract's past into a gap.
//              2. read-head.ts    It reads all contracts up to the cursor. Whatever would delay that becomes a gap.
//   Gap loop      read-gaps.ts    It reads one page of one gap, newest blocks first, and backs off if that fails.
//
// Features start and stop following in following.ts, and ask how far it has come in progress.ts. docs/indexer.md has
// the rules for nodes that lag, limit or prune.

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
import type { IndexerContext, UnlistedContracts } from "./context.ts";
import { IDLE_POLL_SECONDS } from "./cost.ts";
import type { LogHandler } from "./handler.ts";
import { moveCursor } from "./move-cursor.ts";
import { readNextGap } from "./read-gaps.ts";
import { type Round, readHead } from "./read-head.ts";
import { indexedContracts } from "./schema.ts";

export type Indexer = {
  /**
   * Polls the chain now, so that a page loaded right after a transaction shows it. It waits briefly and never throws.
   */
  refresh(chainId: number): Promise<void>;
  /** Asks for a block that holds someone's transaction to be read as soon as it is confirmed, before the next poll. */
  expect(chainId: number, block: number): void;
  stop(): Promise<void>;
};

type Parts = {
  db: Database;
  log: Logger;
  leader: Leader;
  problems: Problems;
  unlistedContracts: UnlistedContracts;
};

const REFRESH_TIMEOUT_MS = 2_000;
/** The pause between a gap's pages on a live chain, so that reading history does not use all of a provider's rate. */
const GAP_PAUSE_MS = { usual: 50, throttled: 1_000 };
/** A refresh waits for this many pages of a new contract's past. That is all of it for a contract just deployed. */
const PAGES_AWAITED = 2;
/** How long a block stays expected. If its confirmations take longer, waiting for the next poll adds little. */
const EXPECT_MS = 120_000;
const MAX_EXPECTED = 1_000;

/** Starts both loops for each chain. No other code follows logs. */
export function startIndexer(parts: Parts, chains: Chain[], handlers: LogHandler[]): Indexer {
  const followers = new Map(chains.map((chain) => [chain.id, followChain(parts, chain, handlers)]));
  return {
    async refresh(chainId) {
      await Promise.race([
        followers.get(chainId)?.refresh(),
        sleep(REFRESH_TIMEOUT_MS, undefined, { ref: false }),
      ]);
    },
    expect: (chainId, block) => followers.get(chainId)?.expect(block),
    stop: async () => void (await Promise.all([...followers.values()].map(({ stop }) => stop()))),
  };
}

/** The leader polls the chain all the time. Another instance polls only when a request is waiting for it. */
function followChain(
  { db, log, leader, problems, unlistedContracts }: Parts,
  chain: Chain,
  handlers: LogHandler[],
): { refresh(): Promise<void>; expect(block: number): void; stop(): Promise<void> } {
  const context: IndexerContext = {
    db,
    chain,
    handlers,
    log,
    unlistedContracts,
    unlistedDueAt: 0,
    setAside: new Map(),
  };
  const pollMs = chain.lagSeconds ? IDLE_POLL_SECONDS * 1000 : 0;
  /** The last poll that succeeded. */
  let lastRound: Round | undefined;
  let dueAt = 0;
  let isRefreshRequested = false;
  /** Blocks that someone is waiting on, and until when. */
  const expected = new Map<number, number>();
  /** How many pages of gaps a refresh is still to wait for. */
  let awaitedPages = 0;

  async function anyContract(which: SQL): Promise<boolean> {
    const isFollowed = and(eq(indexedContracts.chainId, chain.id), eq(indexedContracts.stopped, false));
    return (await db.$count(indexedContracts, and(isFollowed, which))) > 0;
  }

  async function poll(hasNew: boolean): Promise<void> {
    const head = await chain.head.paced();
    problems.set("head", chain.id, findStall(chain, head));
    if (lastRound?.head.hash === head.hash && !hasNew) {
      lastRound = { ...lastRound, settled: await chain.settled.newest(head) };
      const provable = Math.min(lastRound.settled, lastRound.cursor.number);
      if (!(await anyContract(lte(indexedContracts.nextBlock, provable)))) return;
    }
    const cursor = await moveCursor(context, head);
    if (!cursor) return;
    // After the cursor has moved, since a rewind unsettles blocks.
    const round = { head, cursor, settled: await chain.settled.newest(head) };
    await readHead(context, round);
    lastRound = round;
  }

  async function isExpectedConfirmed(): Promise<boolean> {
    for (const [block, until] of expected)
      if (block <= (lastRound?.cursor.number ?? -1) || until < Date.now()) expected.delete(block);
    if (expected.size === 0) return false;
    return Math.min(...expected.keys()) <= (await confirmedNumber(chain, await chain.head.paced()));
  }

  async function headStep(): Promise<number> {
    const isConfirmed = await isExpectedConfirmed();
    const isSomeoneWaiting = isRefreshRequested || isConfirmed;
    isRefreshRequested = false;
    if (!isSomeoneWaiting && !leader.isLeading()) return IDLE_MS;
    const hasNew = await anyContract(isNull(indexedContracts.nextBlock));
    if (!isSomeoneWaiting && !(hasNew && lastRound) && Date.now() < dueAt) return IDLE_MS;

    // If this poll fails, it is retried without waiting for the poll interval.
    dueAt = 0;
    await poll(hasNew);
    dueAt = Date.now() + pollMs;
    if (hasNew) awaitedPages = PAGES_AWAITED;
    return IDLE_MS;
  }

  async function gapStep(): Promise<number> {
    const isAwaited = awaitedPages > 0;
    awaitedPages = Math.max(0, awaitedPages - 1);
    if (isAwaited) context.unlistedDueAt = 0;
    if (!lastRound || !(isAwaited || leader.isLeading()) || !(await readNextGap(context, lastRound)))
      return IDLE_MS;
    if (!chain.lagSeconds) return 0;
    return chain.pool.isThrottled() ? GAP_PAUSE_MS.throttled : GAP_PAUSE_MS.usual;
  }

  const [headName, gapName] = [`Following ${chain.name}`, `Reading ${chain.name}'s older blocks`];
  const gaps = startLoop(gapName, log, gapStep, problems.ofLoop(gapName, chain.id));
  const heads = startLoop(headName, log, headStep, problems.ofLoop(headName, chain.id));
  return {
    async refresh() {
      isRefreshRequested = true;
      await heads.runNow();
      for (let pages = awaitedPages; pages > 0; pages--) await gaps.runNow();
    },
    expect(block) {
      if (chain.lagSeconds && expected.size < MAX_EXPECTED) expected.set(block, Date.now() + EXPECT_MS);
    },
    async stop() {
      await heads.stop();
      await gaps.stop();
    },
  };
}
