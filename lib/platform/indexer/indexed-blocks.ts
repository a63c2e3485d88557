import { and, desc, eq, type SQL } from "drizzle-orm";
import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";
import type { Header } from "../chain/headers.ts";
import type { Database } from "../db/database.ts";
import { takeLock } from "../db/take-lock.ts";
import { type IndexedBlock, indexedBlocks } from "./schema.ts";

/**
 * This many requests reach the confirmed block on chains that reorg, and spare fast chains a request for every block.
 */
const MAX_PARENT_REQUESTS = 10;

export async function newestIndexedBlock(
  db: Database,
  chainId: number,
  where?: SQL,
): Promise<IndexedBlock | undefined> {
  const [block] = await db
    .select()
    .from(indexedBlocks)
    .where(and(eq(indexedBlocks.chainId, chainId), where))
    .orderBy(desc(indexedBlocks.number))
    .limit(1);
  return block;
}

/** The newest block whose logs have been asked for. */
export function newestReadBlock(db: Database, chainId: number): Promise<IndexedBlock | undefined> {
  return newestIndexedBlock(db, chainId, eq(indexedBlocks.logsRead, true));
}

/**
 * Locks a chain's index until the transaction ends. Every change to the record of what has been read takes this lock.
 */
export function lockIndex(tx: Database, chainId: number): Promise<void> {
  return takeLock(tx, `cursor of ${chainId}`);
}

export function isIndexedBlock({ chainId, number, hash }: IndexedBlock): SQL | undefined {
  return and(
    eq(indexedBlocks.chainId, chainId),
    eq(indexedBlocks.number, number),
    eq(indexedBlocks.hash, hash),
  );
}

/**
 * Stores data that was read from the chain after `cursor` was stored, unless a rewind has since removed that block.
 * If the chain forked during the read, `cursor` is no longer on it, and the next rewind undoes this write.
 */
export function writeUnlessRewound(
  db: Database,
  cursor: IndexedBlock,
  write: (tx: Database) => Promise<void>,
): Promise<void> {
  return db.transaction(async (tx) => {
    await lockIndex(tx, cursor.chainId);
    if ((await tx.$count(indexedBlocks, isIndexedBlock(cursor))) > 0) await write(tx);
  });
}

/** Throws if a log or a receipt came from a node that is still on a fork that lost. */
export async function assertCanonical(
  chain: Chain,
  head: Header,
  { blockNumber, blockHash }: { blockNumber: bigint | string; blockHash: string },
): Promise<void> {
  const number = Number(blockNumber);
  if ((await chain.headers.hashAt(head, number, MAX_PARENT_REQUESTS)) !== blockHash)
    throw new AppError("chain_unavailable", `${chain.name}'s nodes do not agree on block ${number} yet.`);
}
