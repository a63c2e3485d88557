import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { eq, inArray, lt, type SQL, sql } from "drizzle-orm";
import { insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Slices } from "../../platform/vault/vault.ts";
import { type NewVoucher, unfinishedBatches, vouchers } from "./schema.ts";

/** Leaves out the rows of a batch that is still being stored, or that failed. Nobody was given their signatures. */
export const isIssued: SQL = sql`not exists (select from ${unfinishedBatches} batch where batch.id = ${vouchers}.batch_id)`;

/**
 * Stores a long batch a slice at a time, because one transaction would hold up every other request. The batch
 * still appears atomically: its rows count only once `commit` has run `markFinished`.
 */
export async function stageBatch<Reply>(
  db: Database,
  slices: Slices<NewVoucher>,
  commit: (markFinished: (tx: Database) => Promise<void>) => Promise<Reply>,
): Promise<Reply> {
  await discard(db, lt(unfinishedBatches.createdAt, sql`now() - interval '1 day'`));
  const batchId = randomUUID();
  const marker = eq(unfinishedBatches.id, batchId);
  await db.insert(unfinishedBatches).values({ id: batchId });
  try {
    for (const slice of slices) {
      await insertMany(
        db,
        vouchers,
        (await slice).map((voucher) => ({ ...voucher, batchId })),
      );
      await setImmediate();
    }
    return await commit(async (tx) => void (await tx.delete(unfinishedBatches).where(marker)));
  } catch (error) {
    await discard(db, marker);
    throw error;
  }
}

async function discard(db: Database, which: SQL): Promise<void> {
  await db.transaction(async (tx) => {
    const ids = (await tx.delete(unfinishedBatches).where(which).returning()).map(({ id }) => id);
    if (ids.length > 0) await tx.delete(vouchers).where(inArray(vouchers.batchId, ids));
  });
}
