import { and, desc, eq, inArray, isNotNull, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Address } from "viem";
import { nowSeconds } from "../../protocol/time.ts";
import type { Database } from "../db/database.ts";
import { indexedBlocks, indexedContracts } from "./schema.ts";

type Contract = { chainId: number; address: Address };

/** Has the indexer read a contract's logs from `fromBlock` on. Following it again changes nothing. */
export async function follow(tx: Database, { chainId, address }: Contract, fromBlock: number): Promise<void> {
  await tx
    .insert(indexedContracts)
    .values({ chainId, address, firstBlock: fromBlock, backfillFrom: fromBlock })
    .onConflictDoNothing();
}

export type Mark = typeof indexedBlocks.$inferSelect;

export async function newestMark(db: Database, chainId: number): Promise<Mark | undefined> {
  const [mark] = await db
    .select()
    .from(indexedBlocks)
    .where(eq(indexedBlocks.chainId, chainId))
    .orderBy(desc(indexedBlocks.number))
    .limit(1);
  return mark;
}

/** The last block whose logs are stored, provided that none of `contracts` is still having its history read. */
export async function readCursor(
  db: Database,
  chainId: number,
  contracts: SQLWrapper,
): Promise<Mark | undefined> {
  const cursor = await newestMark(db, chainId);
  const behind = and(eq(indexedContracts.chainId, chainId), isNotNull(indexedContracts.backfillFrom));
  const anyBehind = (await db.$count(indexedContracts, behind)) > 0;
  return anyBehind &&
    (await db.$count(indexedContracts, and(behind, inArray(indexedContracts.address, contracts)))) > 0
    ? undefined
    : cursor;
}

/** False once a reorg has taken the block back. If true, no rewind can pass it before this transaction ends. */
export async function isStillIndexed(tx: Database, { chainId, number, hash }: Mark): Promise<boolean> {
  const same = and(
    eq(indexedBlocks.chainId, chainId),
    eq(indexedBlocks.number, number),
    eq(indexedBlocks.hash, hash),
  );
  return (await tx.select().from(indexedBlocks).where(same).for("share")).length > 0;
}

function cursorTime(chainId: SQLWrapper | number): SQL<number | null> {
  return sql`(select cursor.time from ${indexedBlocks} cursor
    where cursor.chain_id = ${chainId} order by cursor.number desc limit 1)`;
}

/** The chain time up to which all of a contract's logs are in the database; null while its history is being read. */
export async function indexedUntil(db: Database, { chainId, address }: Contract): Promise<number | null> {
  const [contract] = await db
    .select({ backfillFrom: indexedContracts.backfillFrom, time: cursorTime(chainId).mapWith(Number) })
    .from(indexedContracts)
    .where(and(eq(indexedContracts.chainId, chainId), eq(indexedContracts.address, address)));
  return contract?.backfillFrom === null ? contract.time : null;
}

/** The time in seconds by the wall clock or by the chain's, whichever is later. */
export function clockOf(chainId: SQLWrapper | number): SQL<number> {
  return sql`greatest(${nowSeconds()}::bigint, ${cursorTime(chainId)})`.mapWith(Number);
}

export async function readClock(db: Database, chainId: number): Promise<number> {
  const [row] = await db.select({ now: clockOf(chainId) }).from(sql`(select) as once`);
  return row?.now ?? nowSeconds();
}
