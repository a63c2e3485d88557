import { and, eq } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { CheckedPayment } from "./check-payment.ts";
import { type PaymentRow, payments } from "./schema.ts";

// A payment identifier is held by the first payment that was queued under it. A payment that failed keeps it, because its
// signature may be public, and may still move the money or have moved it unseen. One that had no gas holds nothing.

/** The payments that hold these identifiers. */
export async function findHolders(db: Database, identifiers: string[]): Promise<PaymentRow[]> {
  if (identifiers.length === 0) return [];
  return db
    .select()
    .from(payments)
    .where(and(anyOf(payments.identifier, identifiers), eq(payments.awaitsGas, false)));
}

/** Leaves out each payment whose identifier is held by another that is stored, or that is earlier in the list. */
export async function withFreeIdentifiers<Entry extends [CheckedPayment, unknown]>(
  tx: Database,
  entries: Entry[],
): Promise<Entry[]> {
  const stored = await findHolders(
    tx,
    entries.flatMap(([{ identifier }]) => identifier ?? []),
  );
  const holders = new Map(stored.map(({ identifier, id }) => [identifier, id]));
  return entries.filter(([{ identifier, id }]) => {
    if (identifier && !holders.has(identifier)) holders.set(identifier, id);
    return !identifier || holders.get(identifier) === id;
  });
}
