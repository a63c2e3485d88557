import { and, gte, isNotNull, lte, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { getAddress } from "viem";
import type { Problem } from "../../protocol/api/server.ts";
import { nowSeconds } from "../../protocol/time.ts";
import type { Database } from "../db/database.ts";
import { isContract } from "./following.ts";
import { type Contract, gapsOf } from "./gaps.ts";
import { newestIndexedBlock } from "./indexed-blocks.ts";
import { type Gap, indexedBlocks, indexedContracts, indexedGaps } from "./schema.ts";

export type Progress = {
  firstBlock: number | null;
  stopped: boolean;
  /** True until each of the contract's blocks has been read once. */
  isReading: boolean;
  blocksLeft: number;
  /** Why some of its blocks cannot be read. */
  problem: string | null;
  /** All the contract's logs since it was followed are stored up to this block. Null if there is no such block yet. */
  provenThrough: number | null;
};

/** A single failure can be chance, so a gap is reported only after this many. */
export const FAILURES_TO_REPORT = 2;

export const describeFailure = ({ fromBlock, toBlock, failure }: Gap): string =>
  `The logs of ${fromBlock === toBlock ? `block ${toBlock}` : `blocks ${fromBlock} to ${toBlock}`} cannot be read: ${failure}`;

/** Returns undefined for a contract that was never followed. */
export async function readProgress(db: Database, contract: Contract): Promise<Progress | undefined> {
  // Both tables are read in one statement, since the indexer moves ranges from one to the other.
  const rows = await db
    .select({ row: indexedContracts, gap: indexedGaps })
    .from(indexedContracts)
    .leftJoin(indexedGaps, gapsOf(contract))
    .where(isContract(contract));
  if (!rows[0]) return undefined;
  const { firstBlock, nextBlock, stopped } = rows[0].row;
  const gaps = rows.flatMap(({ gap }) => gap ?? []);
  const unread = gaps.filter(({ kind }) => kind !== "recheck");
  const failing = gaps.find(({ failures }) => failures >= FAILURES_TO_REPORT);
  const unproven = gaps.filter(({ kind }) => kind !== "history").map(({ fromBlock }) => fromBlock);
  return {
    firstBlock,
    stopped,
    isReading: nextBlock === null || unread.length > 0,
    blocksLeft: unread.reduce((blocks, { fromBlock, toBlock }) => blocks + toBlock - fromBlock + 1, 0),
    problem: failing ? describeFailure(failing) : null,
    provenThrough: nextBlock === null ? null : Math.min(nextBlock, ...unproven) - 1,
  };
}

/** Returns the chain time up to which all the contract's logs since it was followed are stored, or null. */
export async function indexedUntil(db: Database, contract: Contract): Promise<number | null> {
  const block = (await readProgress(db, contract))?.provenThrough ?? -1;
  return (await newestIndexedBlock(db, contract.chainId, lte(indexedBlocks.number, block)))?.time ?? null;
}

const MAX_LISTED = 50;

export async function unreadableContracts(db: Database): Promise<Problem[]> {
  const failing = await db
    .select()
    .from(indexedGaps)
    .where(and(gte(indexedGaps.failures, FAILURES_TO_REPORT), isNotNull(indexedGaps.dueAt)))
    .orderBy(indexedGaps.id)
    .limit(MAX_LISTED);
  return failing.map((gap) => {
    const [first, ...others] = gap.addresses.map((address) => getAddress(address));
    const subject = others.length === 0 ? first : `${gap.addresses.length} contracts`;
    return {
      chainId: gap.chainId,
      contract: others.length === 0 ? (first ?? null) : null,
      message: `${subject} ${others.length === 0 ? "is" : "are"} set aside. ${describeFailure(gap)}`,
    };
  });
}

function cursorTime(chainId: SQLWrapper | number): SQL<number | null> {
  return sql`(select cursor.time from ${indexedBlocks} cursor
    where cursor.chain_id = ${chainId} order by cursor.number desc limit 1)`;
}

/** The time in seconds by the wall clock or by the chain's, whichever is later. */
export function clockOf(chainId: SQLWrapper | number): SQL<number> {
  return sql`greatest(${nowSeconds()}::bigint, ${cursorTime(chainId)})`.mapWith(Number);
}

export async function readClock(db: Database, chainId: number): Promise<number> {
  const [row] = await db.select({ now: clockOf(chainId) }).from(sql`(select) as once`);
  return row?.now ?? nowSeconds();
}
