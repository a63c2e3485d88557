import { and, eq, ne } from "drizzle-orm";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { relays } from "../../platform/relayer/schema.ts";
import type { CheckedPayment } from "./check-payment.ts";
import { type PaymentRow, payments } from "./schema.ts";

// A payment identifier is held by the payment that is settled or on its way under it. One that failed, or that had no
// gas, holds nothing, so that its payer can try again.

/** The payments that hold these identifiers. */
export async function findHolders(db: Database, identifiers: string[]): Promise<PaymentRow[]> {
  if (identifiers.length === 0) return [];
  const rows = await db
    .select({ row: payments })
    .from(payments)
    .innerJoin(relays, eq(relays.id, payments.relayId))
    .where(and(anyOf(payments.identifier, identifiers), ne(relays.status, "failed")));
  return rows.map(({ row }) => row);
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
