import { and, eq, type SQL } from "drizzle-orm";
import type { Database } from "../db/database.ts";
import { addGap, type Contract, dropGapsBefore, gapsOf, lowerCase, separateGaps } from "./gaps.ts";
import { lockIndex } from "./marks.ts";
import { indexedContracts, indexedGaps } from "./schema.ts";

const TRY_AGAIN = { dueAt: 0, failures: 0, failure: null };

export function isContract({ chainId, address }: Contract): SQL | undefined {
  return and(eq(indexedContracts.chainId, chainId), eq(indexedContracts.address, address));
}

/**
 * Has the indexer read a contract's logs from `fromBlock` on, or with null from now on. For a contract that is
 * followed already, an earlier block has the difference read, and a later one changes nothing.
 */
export async function follow(tx: Database, contract: Contract, fromBlock: number | null): Promise<void> {
  const { chainId, address } = contract;
  await tx.insert(indexedContracts).values({ chainId, address, firstBlock: fromBlock }).onConflictDoNothing();
  const [row] = await tx.select().from(indexedContracts).where(isContract(contract));
  if (row?.stopped) await setStopped(tx, contract, false);
  if (fromBlock !== null && fromBlock < (row?.firstBlock ?? Number.POSITIVE_INFINITY))
    await setFirstBlock(tx, contract, fromBlock);
}

/** As `follow`, for a first block that an operator may be correcting: a later one moves the start too. */
export async function followFrom(tx: Database, contract: Contract, fromBlock: number | null): Promise<void> {
  await follow(tx, contract, fromBlock);
  if (fromBlock !== null) await setFirstBlock(tx, contract, fromBlock);
}

/**
 * Moves the start of a followed contract's history either way, and tries whatever has failed again. A later block
 * drops what is still unread before it. What was read stays.
 */
export async function setFirstBlock(tx: Database, contract: Contract, fromBlock: number): Promise<void> {
  await lockIndex(tx, contract.chainId);
  const [row] = await tx.select().from(indexedContracts).where(isContract(contract));
  if (!row) return;
  const { firstBlock, nextBlock } = row;
  if (firstBlock === null || nextBlock === null)
    return void (await tx
      .update(indexedContracts)
      .set({ firstBlock: fromBlock })
      .where(isContract(contract)));

  await separateGaps(tx, contract);
  const own = gapsOf(contract);
  // Only the unread blocks at the very start may go. Past a block that was read, the invariant would break.
  let readFrom = firstBlock;
  for (const gap of await tx.select().from(indexedGaps).where(own).orderBy(indexedGaps.fromBlock))
    if (gap.fromBlock <= readFrom) readFrom = gap.toBlock + 1;
  const start = Math.min(fromBlock, readFrom);
  await dropGapsBefore(tx, own, start);
  await addGap(
    tx,
    contract.chainId,
    [lowerCase(contract.address)],
    { from: start, to: firstBlock - 1 },
    "history",
  );
  if (!row.stopped) await tx.update(indexedGaps).set(TRY_AGAIN).where(own);
  await tx.update(indexedContracts).set({ firstBlock: start }).where(isContract(contract));
}

/**
 * Has all of a contract's logs from `fromBlock` on handed to the handlers, whether they have had them or not. The
 * caller deletes, after this and in the same transaction, whatever would otherwise count twice.
 */
export async function readAgain(tx: Database, contract: Contract, fromBlock: number): Promise<void> {
  await follow(tx, contract, fromBlock);
  await lockIndex(tx, contract.chainId);
  await separateGaps(tx, contract);
  const [row] = await tx.select().from(indexedContracts).where(isContract(contract));
  const missed = await tx.delete(indexedGaps).where(gapsOf(contract)).returning();
  await tx.update(indexedContracts).set({ firstBlock: fromBlock }).where(isContract(contract));
  if (!row?.nextBlock) return;
  // Blocks that were missed while it was followed stay so, since they may hold what became of our own vouchers.
  const unproven = missed.filter(({ kind }) => kind !== "history").map((gap) => gap.fromBlock);
  const edge = Math.min(row.nextBlock, ...unproven);
  const addresses = [lowerCase(contract.address)];
  await addGap(tx, contract.chainId, addresses, { from: fromBlock, to: edge - 1 }, "history");
  await addGap(tx, contract.chainId, addresses, { from: edge, to: row.nextBlock - 1 }, "missed");
  await tx
    .update(indexedContracts)
    .set({ firstBlock: Math.min(fromBlock, edge) })
    .where(isContract(contract));
}

/** What was read stays. Following it again reads what happened in between. */
export function stopFollowing(tx: Database, contract: Contract): Promise<void> {
  return setStopped(tx, contract, true);
}

async function setStopped(tx: Database, contract: Contract, stopped: boolean): Promise<void> {
  await lockIndex(tx, contract.chainId);
  await separateGaps(tx, contract);
  await tx
    .update(indexedGaps)
    .set({ ...TRY_AGAIN, dueAt: stopped ? null : 0 })
    .where(gapsOf(contract));
  await tx.update(indexedContracts).set({ stopped }).where(isContract(contract));
}

export const countFollowed = async (db: Database, chainId: number): Promise<number> =>
  db.$count(
    indexedContracts,
    and(eq(indexedContracts.chainId, chainId), eq(indexedContracts.stopped, false)),
  );
