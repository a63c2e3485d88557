import { and, desc, eq, gt, isNotNull, isNull, lt, sql } from "drizzle-orm";
import type { Chain } from "../chain/chains.ts";
import { confirmedBlock } from "../chain/find-block.ts";
import type { Database } from "../db/database.ts";
import { takeLock } from "../db/take-lock.ts";
import type { LogHandler, MinedLog } from "./handler.ts";
import { logPager } from "./log-pager.ts";
import { type Mark, newestMark } from "./progress.ts";
import { indexedBlocks, indexedContracts } from "./schema.ts";

/** A fork deeper than this many blocks is met by reading everything again. */
const BLOCKS_REMEMBERED = 10_000;

/**
 * Returns a step that reads one page of new blocks and one page of each new contract's history, and tells
 * whether more is waiting. Of steps that overlap, as those of two instances can, only the first stores anything.
 */
export function chainFollower(db: Database, chain: Chain, handlers: LogHandler[]): () => Promise<boolean> {
  const readPage = logPager(chain);
  const marks = eq(indexedBlocks.chainId, chain.id);
  const contracts = eq(indexedContracts.chainId, chain.id);
  const caughtUp = and(contracts, isNull(indexedContracts.backfillFrom));

  async function markAt(number: number): Promise<Mark | undefined> {
    const block = await chain.client.request({
      method: "eth_getBlockByNumber",
      params: [`0x${number.toString(16)}`, false],
    });
    return block?.hash
      ? { chainId: chain.id, number, hash: block.hash, time: Number(block.timestamp) }
      : undefined;
  }

  /** Writes only if the cursor is still at `cursor`, and holds it there meanwhile. */
  function whileAt(cursor: Mark | undefined, write: (tx: Database) => Promise<void>): Promise<void> {
    return db.transaction(async (tx) => {
      await takeLock(tx, `cursor of ${chain.id}`);
      if ((await newestMark(tx, chain.id))?.hash === cursor?.hash) await write(tx);
    });
  }

  async function isOnChain(mark: Mark): Promise<boolean> {
    return (await markAt(mark.number))?.hash === mark.hash;
  }

  async function markBefore(number: number): Promise<Mark | undefined> {
    const older = and(marks, lt(indexedBlocks.number, number));
    const [mark] = await db
      .select()
      .from(indexedBlocks)
      .where(older)
      .orderBy(desc(indexedBlocks.number))
      .limit(1);
    return mark;
  }

  /** The cursor, after undoing the blocks that the chain no longer has. */
  async function soundCursor(): Promise<Mark | undefined> {
    const cursor = await newestMark(db, chain.id);
    let kept = cursor;
    while (kept && !(await isOnChain(kept))) kept = await markBefore(kept.number);
    if (kept === cursor) return cursor;

    const block = kept?.number ?? -1;
    const backfillFrom = kept
      ? sql`case when ${indexedContracts.backfillFrom} is not null then least(${indexedContracts.backfillFrom}, ${block + 1}) end`
      : sql`greatest(0, ${indexedContracts.firstBlock} - ${BLOCKS_REMEMBERED})`;
    await whileAt(cursor, async (tx) => {
      await tx.delete(indexedBlocks).where(and(marks, gt(indexedBlocks.number, block)));
      for (const handler of handlers) await handler.rewind(tx, chain.id, block);
      await tx.update(indexedContracts).set({ backfillFrom }).where(contracts);
    });
    return kept;
  }

  async function apply(tx: Database, logs: MinedLog[]): Promise<void> {
    if (logs.length > 0) for (const handler of handlers) await handler.apply(tx, chain.id, logs);
  }

  /** Returns the new cursor, or nothing if the chain changed during the read. */
  async function advance(cursor: Mark | undefined, head: number): Promise<Mark | undefined> {
    const tip = await markAt(head);
    const current = await db.select().from(indexedContracts).where(caughtUp);
    const address = current.map((contract) => contract.address);
    const { logs, to } = await readPage({ address }, (cursor?.number ?? -1) + 1, head);
    const next = to === head ? tip : await markAt(to);

    // The tip stood before the read and still stands, so the logs are of one fork, and the cursor is on it.
    if (!tip || !next || (cursor && !(await isOnChain(cursor))) || !(await isOnChain(tip))) return undefined;
    await whileAt(cursor, async (tx) => {
      // One that caught up since the read would miss these blocks.
      if ((await tx.$count(indexedContracts, caughtUp)) !== current.length) return;
      await apply(tx, logs);
      await tx.insert(indexedBlocks).values(next);
      const forgotten = (cursor?.number ?? 0) - BLOCKS_REMEMBERED;
      await tx.delete(indexedBlocks).where(and(marks, lt(indexedBlocks.number, forgotten)));
    });
    return newestMark(db, chain.id);
  }

  /** Tells whether any contract is still behind the cursor. */
  async function backfill(cursor: Mark): Promise<boolean> {
    const waiting = await db
      .select()
      .from(indexedContracts)
      .where(and(contracts, isNotNull(indexedContracts.backfillFrom)));
    let behind = false;
    for (const { address, backfillFrom } of waiting) {
      const from = backfillFrom ?? 0;
      const { logs, to } =
        from > cursor.number
          ? { logs: [], to: cursor.number }
          : await readPage({ address: [address] }, from, cursor.number);
      if (!(await isOnChain(cursor))) return true;
      behind ||= to < cursor.number;
      await whileAt(cursor, async (tx) => {
        const moved = await tx
          .update(indexedContracts)
          .set({ backfillFrom: to < cursor.number ? to + 1 : sql`null` })
          .where(
            and(contracts, eq(indexedContracts.address, address), eq(indexedContracts.backfillFrom, from)),
          )
          .returning();
        if (moved.length > 0) await apply(tx, logs);
      });
    }
    return behind;
  }

  return async () => {
    const head = await confirmedBlock(chain);
    let cursor = await soundCursor();
    if (!cursor || cursor.number < head) cursor = await advance(cursor, head);
    if (!cursor) return false;
    return (await backfill(cursor)) || cursor.number < head;
  };
}
