import { and, eq, type SQL, type SQLWrapper, sql } from "drizzle-orm";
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
