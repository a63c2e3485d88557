import { and, desc, eq, lte, ne, not, or, sql } from "drizzle-orm";
import { isBehind, isNodeFailure } from "../chain/failures.ts";
import { isDatabaseOutage } from "../db/failures.ts";
import { applyLogs, HEAVY_LOGS, type IndexerContext, putAside } from "./context.ts";
import { addGap, closeRange, splitGap } from "./gaps.ts";
import { assertCanonical, lockIndex, newestIndexedBlock, writeUnlessRewound } from "./indexed-blocks.ts";
import {
  completeUpTo,
  FilterRefused,
  isTransientFailure,
  type LogPage,
  lengthOf,
  readPage,
} from "./log-pager.ts";
import { describeFailure, FAILURES_TO_REPORT } from "./progress.ts";
import type { Round } from "./read-head.ts";
import { type Gap, indexedGaps } from "./schema.ts";

/** About this many logs go in one transaction, so that the head and the API never wait long for the database. */
const LOGS_PER_WRITE = 1_000;
const MAX_RETRY_MS = 3_600_000;
/** Anyone can add a contract with a long history, so on a live chain all of those together get a page this often. */
const UNLISTED_PAUSE_MS = 1_000;

/**
 * Reads the newest page of the gap that has waited longest, and returns false if no gap is due. The newest blocks
 * come first because they matter most, and because an old end that is pruned, or was a wrong guess, then holds
 * nothing up.
 */
export async function readNextGap(context: IndexerContext, view: Omit<Round, "cursor">): Promise<boolean> {
  const { db, chain } = context;
  const cursor = await newestIndexedBlock(db, chain.id);
  const isUnlisted = sql<boolean>`(${indexedGaps.addresses} <@ array(${context.unlistedContracts(chain.id)}))`;
  const [next] = await db
    .select({ gap: indexedGaps, isUnlisted })
    .from(indexedGaps)
    .where(
      and(
        eq(indexedGaps.chainId, chain.id),
        lte(indexedGaps.dueAt, Date.now()),
        or(ne(indexedGaps.kind, "recheck"), lte(indexedGaps.toBlock, view.settled)),
        Date.now() < context.unlistedDueAt ? not(isUnlisted) : undefined,
      ),
    )
    .orderBy(indexedGaps.dueAt, desc(indexedGaps.toBlock))
    .limit(1);
  if (!cursor || !next) return false;
  const { gap } = next;

  const wanted = { from: gap.fromBlock, to: gap.toBlock };
  const maxBlocks = gap.pageBlocks ?? undefined;
  let page: LogPage | undefined;
  try {
    page = await readPage(chain, { address: gap.addresses }, wanted, "newest", maxBlocks);
    await storeGapPage(context, { ...view, cursor }, gap, page);
  } catch (error) {
    // No node lags behind a settled block, so a node that lacks a settled block has pruned it.
    const isPruned = isBehind(error) && gap.toBlock <= view.settled;
    if ((isTransientFailure(error) && !isPruned) || (!isNodeFailure(error) && isDatabaseOutage(error))) {
      await updateIfUnchanged(context, gap, { dueAt: Date.now() });
      throw error;
    }
    const range = error instanceof FilterRefused ? error.range : page;
    if (range && range.to > view.settled) setAsideIfAlone(context, gap);
    await (range && (gap.addresses.length > 1 || lengthOf(range) > 1)
      ? narrow(context, gap, lengthOf(range))
      : postpone(context, gap, error));
  } finally {
    if (next.isUnlisted && chain.lagSeconds) context.unlistedDueAt = Date.now() + UNLISTED_PAUSE_MS;
  }
  return true;
}

/** Sets a busy contract aside, so that the head loop leaves it out when it rereads recent blocks for the others. */
function setAsideIfAlone(context: IndexerContext, { addresses: [only, ...others] }: Gap): void {
  if (only && others.length === 0) putAside(context, only);
}

async function storeGapPage(context: IndexerContext, round: Round, gap: Gap, page: LogPage): Promise<void> {
  const { db, chain } = context;
  const { head, cursor, settled } = round;
  const last = page.logs.at(-1);
  const isOldHistory = gap.kind === "history" && page.to <= settled;
  if (last && chain.lagSeconds && !isOldHistory) await assertCanonical(chain, head, last);
  if (page.logs.length > HEAVY_LOGS && page.to > settled) setAsideIfAlone(context, gap);

  const isCrowded = page.logs.length > LOGS_PER_WRITE;
  const pageBlocks = isCrowded
    ? Math.ceil((lengthOf(page) * LOGS_PER_WRITE) / page.logs.length)
    : gap.pageBlocks && Math.min(2 * gap.pageBlocks, 2 ** 40);
  const healthy = { pageBlocks, failures: 0, failure: null };

  for (const part of partsOf(page)) {
    await writeUnlessRewound(db, cursor, async (tx) => {
      const dueAt = sql`case when ${indexedGaps.dueAt} is not null then ${Date.now()}::bigint end`;
      await tx
        .update(indexedGaps)
        .set({ ...healthy, dueAt })
        .where(eq(indexedGaps.id, gap.id));
      if (!(await closeRange(tx, gap, part))) return;
      await applyLogs(context, tx, part.logs);
      const unproven = { from: completeUpTo(page, settled) + 1, to: part.to };
      await addGap(tx, chain.id, gap.addresses, unproven, "recheck");
    });
    await new Promise((resume) => setImmediate(resume));
  }
}

/** Cuts a page between blocks into parts that are quick to store, newest first. */
function* partsOf({ from, to, logs }: LogPage): Generator<LogPage> {
  for (let [end, upTo] = [logs.length, to]; upTo >= from; ) {
    const firstBlock = end > LOGS_PER_WRITE ? Number(logs[end - LOGS_PER_WRITE]?.blockNumber) : from;
    const start = logs.findLastIndex(({ blockNumber }) => blockNumber < firstBlock) + 1;
    yield { from: firstBlock, to: upTo, logs: logs.slice(start, end) };
    [end, upTo] = [start, firstBlock - 1];
  }
}

/** Asks for less next time: half of the contracts, or for one contract a quarter of the blocks. */
function narrow({ db, chain }: IndexerContext, gap: Gap, blocks: number): Promise<void> {
  return db.transaction(async (tx) => {
    await lockIndex(tx, chain.id);
    if (gap.addresses.length > 1) return splitGap(tx, gap.id, gap.addresses.slice(gap.addresses.length / 2));
    await tx
      .update(indexedGaps)
      .set({ pageBlocks: Math.ceil(blocks / 4) })
      .where(eq(indexedGaps.id, gap.id));
  });
}

/** Updates a gap, unless an operator has stopped its contract or asked for a retry since the gap was loaded. */
async function updateIfUnchanged(
  { db }: IndexerContext,
  { id, dueAt }: Gap,
  change: Partial<Gap>,
): Promise<void> {
  await db
    .update(indexedGaps)
    .set(change)
    .where(and(eq(indexedGaps.id, id), eq(indexedGaps.dueAt, dueAt ?? 0)));
}

async function postpone(context: IndexerContext, gap: Gap, error: unknown): Promise<void> {
  const { chain, log } = context;
  const change = { failures: gap.failures + 1, failure: chain.explain(error), pageBlocks: 1 };
  const dueAt = Date.now() + Math.min(1_000 * 2 ** gap.failures, MAX_RETRY_MS);
  await updateIfUnchanged(context, gap, { ...change, dueAt });
  if (change.failures === FAILURES_TO_REPORT)
    log.error(`${gap.addresses[0]} on ${chain.name} is set aside. ${describeFailure({ ...gap, ...change })}`);
}
