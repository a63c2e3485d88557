import { and, arrayContains, eq, gt, lt, type SQL, sql } from "drizzle-orm";
import type { Address, Hex } from "viem";
import type { Database } from "../db/database.ts";
import type { BlockRange } from "./log-pager.ts";
import { type Gap, type GapKind, indexedGaps } from "./schema.ts";

// Every function here that writes must be called in a transaction that holds `lockIndex` for the chain.

export type Contract = { chainId: number; address: Address };

export const lowerCase = (address: string): Hex => address.toLowerCase() as Hex;

export function gapsOf({ chainId, address }: Contract): SQL | undefined {
  return and(eq(indexedGaps.chainId, chainId), arrayContains(indexedGaps.addresses, [lowerCase(address)]));
}

/**
 * Records a gap. A missed range is merged with the missed gap just before it, so that a contract that keeps failing
 * has one gap and not many.
 */
export async function addGap(
  tx: Database,
  chainId: number,
  addresses: Hex[],
  { from, to }: BlockRange,
  kind: GapKind,
): Promise<void> {
  if (from > to || addresses.length === 0) return;
  const justBefore = and(
    eq(indexedGaps.chainId, chainId),
    eq(indexedGaps.kind, "missed"),
    eq(indexedGaps.toBlock, from - 1),
    eq(indexedGaps.addresses, addresses),
  );
  const joined =
    kind === "missed" ? await tx.update(indexedGaps).set({ toBlock: to }).where(justBefore).returning() : [];
  if (joined.length === 0)
    await tx.insert(indexedGaps).values({ chainId, addresses, fromBlock: from, toBlock: to, kind });
}

/**
 * Removes a range that was read from its gap. Returns false if the gap no longer holds the range, and then the caller
 * must not store the range's logs.
 */
export async function closeRange(tx: Database, gap: Gap, { from, to }: BlockRange): Promise<boolean> {
  const isThis = eq(indexedGaps.id, gap.id);
  const [current] = await tx.select().from(indexedGaps).where(isThis);
  if (
    !current ||
    current.addresses.join() !== gap.addresses.join() ||
    from < current.fromBlock ||
    to > current.toBlock
  )
    return false;
  const { id: _, ...fields } = current;
  if (to < current.toBlock) await tx.insert(indexedGaps).values({ ...fields, fromBlock: to + 1 });
  await (from > current.fromBlock
    ? tx
        .update(indexedGaps)
        .set({ toBlock: from - 1 })
        .where(isThis)
    : tx.delete(indexedGaps).where(isThis));
  return true;
}

/** Gives some of a gap's addresses a gap of their own. */
export async function splitGap(tx: Database, id: number, leaving: Hex[]): Promise<void> {
  const [gap] = await tx.select().from(indexedGaps).where(eq(indexedGaps.id, id));
  const staying = gap?.addresses.filter((address) => !leaving.includes(address)) ?? [];
  if (!gap || staying.length === 0 || staying.length === gap.addresses.length) return;
  const { id: _, addresses, ...fields } = gap;
  await tx.update(indexedGaps).set({ addresses: staying }).where(eq(indexedGaps.id, id));
  await tx
    .insert(indexedGaps)
    .values({ ...fields, addresses: addresses.filter((address) => leaving.includes(address)) });
}

/** Splits the gaps that this contract shares with others, so that its gaps can be changed without affecting theirs. */
export async function separateGaps(tx: Database, contract: Contract): Promise<void> {
  for (const { id } of await tx.select({ id: indexedGaps.id }).from(indexedGaps).where(gapsOf(contract)))
    await splitGap(tx, id, [lowerCase(contract.address)]);
}

export async function dropGapsBefore(tx: Database, which: SQL | undefined, block: number): Promise<void> {
  await tx.delete(indexedGaps).where(and(which, lt(indexedGaps.toBlock, block)));
  await tx
    .update(indexedGaps)
    .set({ fromBlock: sql`greatest(${indexedGaps.fromBlock}, ${block})` })
    .where(which);
}

export async function dropGapsAfter(tx: Database, chainId: number, block: number): Promise<void> {
  const onChain = eq(indexedGaps.chainId, chainId);
  await tx.delete(indexedGaps).where(and(onChain, gt(indexedGaps.fromBlock, block)));
  await tx
    .update(indexedGaps)
    .set({ toBlock: block })
    .where(and(onChain, gt(indexedGaps.toBlock, block)));
}
