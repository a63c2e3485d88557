import { and, eq, gt, isNull, lt, lte, sql } from "drizzle-orm";
import { groupBy } from "../../protocol/group-by.ts";
import { confirmedHeader } from "../chain/confirmations.ts";
import { isBehind, isPruned } from "../chain/failures.ts";
import type { Header } from "../chain/headers.ts";
import type { Database } from "../db/database.ts";
import type { Context } from "./context.ts";
import { addGap, dropGapsAfter, lowerCase } from "./gaps.ts";
import { lockIndex, newestMark } from "./marks.ts";
import { indexedBlocks, indexedContracts, type Mark } from "./schema.ts";

/** A fork deeper than this many blocks is met by reading everything again. */
const BLOCKS_REMEMBERED = 10_000;

/**
 * Moves the chain's cursor to its newest confirmed block, after undoing the blocks that a reorg has replaced, and takes
 * new contracts on. Gives nothing if this node is behind the cursor, or another instance moved it meanwhile.
 */
export async function moveCursor(context: Context, head: Header): Promise<Mark | undefined> {
  const { db, chain } = context;
  // Read before the old cursor is checked: if that still stands afterwards, the two are of one fork.
  const { number, hash, time } = await confirmedHeader(chain, head);
  const old = await newestMark(db, chain.id);
  const fork = old && (await findFork(context, head, old));
  if (old && old.number > head.number && !fork) return undefined;

  return db.transaction(async (tx) => {
    await lockIndex(tx, chain.id);
    if ((await newestMark(tx, chain.id))?.hash !== old?.hash) return undefined;
    if (fork) await rewind(context, tx, fork.lastKept?.number ?? -1);
    const kept = fork ? fork.lastKept : old;
    const cursor =
      kept && kept.number >= number ? kept : { chainId: chain.id, number, hash, time, logsRead: false };
    if (cursor !== kept) {
      await tx.insert(indexedBlocks).values(cursor);
      const forgotten = lt(indexedBlocks.number, (kept?.number ?? 0) - BLOCKS_REMEMBERED);
      await tx.delete(indexedBlocks).where(and(eq(indexedBlocks.chainId, chain.id), forgotten));
    }
    await takeOnNewContracts(context, tx, kept?.number ?? -1, cursor.number);
    return cursor;
  });
}

/** Only a different hash shows a fork. A block that is missing shows a node that lags, unless the chain has none. */
async function findFork(
  { db, chain }: Context,
  head: Header,
  cursor: Mark,
): Promise<{ lastKept?: Mark } | undefined> {
  async function isReplaced({ number, hash }: Mark): Promise<boolean> {
    try {
      return (await chain.headers.hashAt(head, number)) !== hash;
    } catch (error) {
      // After a long stop the node may have dropped the block, which it does only to one that is final.
      if (isPruned(error) || (isBehind(error) && number < head.number - BLOCKS_REMEMBERED)) return false;
      throw error;
    }
  }
  const markUpTo = (number: number): Promise<Mark | undefined> =>
    newestMark(db, chain.id, lte(indexedBlocks.number, number));

  let isForked = !chain.lagSeconds && cursor.number > head.number;
  let mark = cursor.number > head.number ? await markUpTo(head.number) : cursor;
  while (mark && (await isReplaced(mark))) {
    isForked = true;
    mark = await markUpTo(mark.number - 1);
  }
  return isForked ? { lastKept: mark } : undefined;
}

/** With `block` at -1 no mark is left, and every contract starts afresh. */
async function rewind({ chain, handlers, log }: Context, tx: Database, block: number): Promise<void> {
  log.warn(`${chain.name} has replaced its blocks after ${block}, so they are read again`);
  const { firstBlock, nextBlock } = indexedContracts;
  await tx
    .delete(indexedBlocks)
    .where(and(eq(indexedBlocks.chainId, chain.id), gt(indexedBlocks.number, block)));
  for (const handler of handlers) await handler.rewind(tx, chain.id, block);
  await dropGapsAfter(tx, chain.id, block);
  await tx
    .update(indexedContracts)
    .set(
      block < 0
        ? { nextBlock: null, firstBlock: sql`greatest(0, ${firstBlock} - ${BLOCKS_REMEMBERED})` }
        : { nextBlock: block + 1, firstBlock: sql`least(${firstBlock}, ${block + 1})` },
    )
    .where(and(eq(indexedContracts.chainId, chain.id), gt(nextBlock, block + 1)));
  chain.settled.forgetAfter(block);
}

/** A new contract joins the others at the cursor, and its past becomes gaps. It was followed after block `before`. */
async function takeOnNewContracts(
  { chain }: Context,
  tx: Database,
  before: number,
  cursor: number,
): Promise<void> {
  const fromNow = (before < 0 ? cursor : before) + 1;
  const taken = await tx
    .update(indexedContracts)
    .set({
      nextBlock: cursor + 1,
      firstBlock: sql`least(coalesce(${indexedContracts.firstBlock}, ${fromNow}), ${cursor + 1})`,
    })
    .where(
      and(
        eq(indexedContracts.chainId, chain.id),
        isNull(indexedContracts.nextBlock),
        eq(indexedContracts.stopped, false),
      ),
    )
    .returning();
  for (const [first, contracts] of groupBy(taken, ({ firstBlock }) => `${firstBlock}`)) {
    const addresses = contracts.map(({ address }) => lowerCase(address));
    const from = Number(first);
    await addGap(tx, chain.id, addresses, { from, to: before }, "history");
    await addGap(tx, chain.id, addresses, { from: Math.max(from, before + 1), to: cursor }, "missed");
  }
}
