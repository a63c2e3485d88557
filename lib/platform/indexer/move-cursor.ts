import { and, eq, gt, isNull, lt, lte, sql } from "drizzle-orm";
import { groupBy } from "../../protocol/group-by.ts";
import { confirmedHeader } from "../chain/confirmations.ts";
import { isBehind, isPruned } from "../chain/failures.ts";
import type { Header } from "../chain/headers.ts";
import type { Database } from "../db/database.ts";
import type { IndexerContext } from "./context.ts";
import { addGap, dropGapsAfter, lowerCase } from "./gaps.ts";
import { lockIndex, newestIndexedBlock } from "./indexed-blocks.ts";
import { type IndexedBlock, indexedBlocks, indexedContracts } from "./schema.ts";

/** Block hashes are kept this far back. After a deeper reorg, everything is read again. */
const BLOCKS_REMEMBERED = 10_000;

/**
 * Undoes the blocks that a reorg has replaced, moves the chain's cursor to its newest confirmed block, and starts new
 * contracts there. Returns undefined if the node is behind the cursor, or if another instance moved it meanwhile.
 */
export async function moveCursor(context: IndexerContext, head: Header): Promise<IndexedBlock | undefined> {
  const { db, chain } = context;
  // The new block is read first. If the old cursor is still on the chain afterwards, both are on the same fork.
  const { number, hash, time } = await confirmedHeader(chain, head);
  const old = await newestIndexedBlock(db, chain.id);
  const fork = old && (await findFork(context, head, old));
  if (old && old.number > head.number && !fork) return undefined;

  return db.transaction(async (tx) => {
    await lockIndex(tx, chain.id);
    if ((await newestIndexedBlock(tx, chain.id))?.hash !== old?.hash) return undefined;
    if (fork) await rewind(context, tx, fork.lastKept?.number ?? -1);
    const kept = fork ? fork.lastKept : old;
    const cursor =
      kept && kept.number >= number ? kept : { chainId: chain.id, number, hash, time, logsRead: false };
    if (cursor !== kept) {
      await tx.insert(indexedBlocks).values(cursor);
      const forgotten = lt(indexedBlocks.number, (kept?.number ?? 0) - BLOCKS_REMEMBERED);
      await tx.delete(indexedBlocks).where(and(eq(indexedBlocks.chainId, chain.id), forgotten));
    }
    await startNewContracts(context, tx, kept?.number ?? -1, cursor.number);
    return cursor;
  });
}

/**
 * Only a different hash shows a fork. A missing block means that the node lags, except on a chain whose one node
 * never does.
 */
async function findFork(
  { db, chain }: IndexerContext,
  head: Header,
  cursor: IndexedBlock,
): Promise<{ lastKept?: IndexedBlock } | undefined> {
  async function isReplaced({ number, hash }: IndexedBlock): Promise<boolean> {
    try {
      return (await chain.headers.hashAt(head, number)) !== hash;
    } catch (error) {
      // After a long stop the node may have pruned the block, and nodes prune only blocks that are final.
      if (isPruned(error) || (isBehind(error) && number < head.number - BLOCKS_REMEMBERED)) return false;
      throw error;
    }
  }
  const indexedUpTo = (number: number): Promise<IndexedBlock | undefined> =>
    newestIndexedBlock(db, chain.id, lte(indexedBlocks.number, number));

  let isForked = !chain.lagSeconds && cursor.number > head.number;
  let indexed = cursor.number > head.number ? await indexedUpTo(head.number) : cursor;
  while (indexed && (await isReplaced(indexed))) {
    isForked = true;
    indexed = await indexedUpTo(indexed.number - 1);
  }
  return isForked ? { lastKept: indexed } : undefined;
}

/** Undoes everything after `block`. If `block` is -1, no indexed block is left, and every contract starts afresh. */
async function rewind({ chain, handlers, log }: IndexerContext, tx: Database, block: number): Promise<void> {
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

/**
 * Starts each new contract at the cursor, and turns its past into gaps. `before` is the previous cursor, and the
 * contracts were followed after that block.
 */
async function startNewContracts(
  { chain }: IndexerContext,
  tx: Database,
  before: number,
  cursor: number,
): Promise<void> {
  const fromNow = (before < 0 ? cursor : before) + 1;
  const started = await tx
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
  for (const [first, contracts] of groupBy(started, ({ firstBlock }) => `${firstBlock}`)) {
    const addresses = contracts.map(({ address }) => lowerCase(address));
    const from = Number(first);
    await addGap(tx, chain.id, addresses, { from, to: before }, "history");
    await addGap(tx, chain.id, addresses, { from: Math.max(from, before + 1), to: cursor }, "missed");
  }
}
