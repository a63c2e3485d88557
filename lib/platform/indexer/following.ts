import { and, eq, type SQL } from "drizzle-orm";
import type { Database } from "../db/database.ts";
import { addGap, type Contract, dropGapsBefore, gapsOf, lowerCase, separateGaps } from "./gaps.ts";
import { lockIndex } from "./indexed-blocks.ts";
import { indexedContracts, indexedGaps } from "./schema.ts";

const RETRY_NOW = { dueAt: 0, failures: 0, failure: null };

export function isContract({ chainId, address }: Contract): SQL | undefined {
  return and(eq(indexedContracts.chainId, chainId), eq(indexedContracts.address, address));
}

/**
 * Makes the indexer read a contract's logs from `fromBlock` on, or from now on if that is null. If the contract is
 * already followed, an earlier block extends its history, and a later block changes nothing.
 */
export async function follow(tx: Database, contract: Contract, fromBlock: number | null): Promise<void> {
  const { chainId, address } = contract;
  await tx.insert(indexedContracts).values({ chainId, address, firstBlock: fromBlock }).onConflictDoNothing();
  const [row] = await tx.select().from(indexedContracts).where(isContract(contract));
  if (row?.stopped) await setStopped(tx, contract, false);
  if (fromBlock !== null && fromBlock < (row?.firstBlock ?? Number.POSITIVE_INFINITY))
    await setFirstBlock(tx, contract, fromBlock);
}

/** Like `follow`, except that a later block moves the start too, since an operator may be correcting it. */
export async function followFrom(tx: Database, contract: Contract, fromBlock: number | null): Promise<void> {
  await follow(tx, contract, fromBlock);
  if (fromBlock !== null) await setFirstBlock(tx, contract, fromBlock);
}

/**
 * Moves the start of a followed contract's history in either direction, and retries its failed gaps. Moving it later
 * drops the unread blocks before the new start. Logs that were already read are kept.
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
  const ownGaps = gapsOf(contract);
  // Only unread blocks at the very start may be dropped. Moving past a stored block would break the invariant in
  // schema.ts.
  let readFrom = firstBlock;
  for (const gap of await tx.select().from(indexedGaps).where(ownGaps).orderBy(indexedGaps.fromBlock))
    if (gap.fromBlock <= readFrom) readFrom = gap.toBlock + 1;
  const start = Math.min(fromBlock, readFrom);
  await dropGapsBefore(tx, ownGaps, start);
  await addGap(
    tx,
    contract.chainId,
    [lowerCase(contract.address)],
    { from: start, to: firstBlock - 1 },
    "history",
  );
  if (!row.stopped) await tx.update(indexedGaps).set(RETRY_NOW).where(ownGaps);
  await tx.update(indexedContracts).set({ firstBlock: start }).where(isContract(contract));
}

/**
 * Hands all of a contract's logs from `fromBlock` on to the handlers, including logs that they have already had.
 * After this call, and in the same transaction, the caller deletes whatever would otherwise count twice.
 */
export async function readAgain(tx: Database, contract: Contract, fromBlock: number): Promise<void> {
  await follow(tx, contract, fromBlock);
  await lockIndex(tx, contract.chainId);
  await separateGaps(tx, contract);
  const [row] = await tx.select().from(indexedContracts).where(isContract(contract));
  const missed = await tx.delete(indexedGaps).where(gapsOf(contract)).returning();
  await tx.update(indexedContracts).set({ firstBlock: fromBlock }).where(isContract(contract));
  if (!row?.nextBlock) return;
  // Blocks that were missed while the contract was followed keep that kind, since they may show our vouchers being
  // spent.
  const unproven = missed.filter(({ kind }) => kind !== "history").map((gap) => gap.fromBlock);
  const missedFrom = Math.min(row.nextBlock, ...unproven);
  const addresses = [lowerCase(contract.address)];
  await addGap(tx, contract.chainId, addresses, { from: fromBlock, to: missedFrom - 1 }, "history");
  await addGap(tx, contract.chainId, addresses, { from: missedFrom, to: row.nextBlock - 1 }, "missed");
  await tx
    .update(indexedContracts)
    .set({ firstBlock: Math.min(fromBlock, missedFrom) })
    .where(isContract(contract));
}

/** Stops reading a contract, and keeps what was read. Following it again reads the blocks in between. */
export function stopFollowing(tx: Database, contract: Contract): Promise<void> {
  return setStopped(tx, contract, true);
}

async function setStopped(tx: Database, contract: Contract, stopped: boolean): Promise<void> {
  await lockIndex(tx, contract.chainId);
  await separateGaps(tx, contract);
  await tx
    .update(indexedGaps)
    .set({ ...RETRY_NOW, dueAt: stopped ? null : 0 })
    .where(gapsOf(contract));
  await tx.update(indexedContracts).set({ stopped }).where(isContract(contract));
}

export const countFollowed = async (db: Database, chainId: number): Promise<number> =>
  db.$count(
    indexedContracts,
    and(eq(indexedContracts.chainId, chainId), eq(indexedContracts.stopped, false)),
  );
