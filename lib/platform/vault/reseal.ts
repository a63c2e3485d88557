import { and, eq, gte, notLike, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn } from "drizzle-orm/pg-core";
import { StartupError } from "../config/startup-error.ts";
import type { Database } from "../db/database.ts";
import type { Keyring } from "./seal.ts";

/** A column of encrypted values, the column that holds their labels, and an indexed column that finds their rows. */
export type SealedColumn = { sealed: PgColumn; label: PgColumn; key: PgColumn };

const ROWS_PER_STEP = 500;

/**
 * Encrypts under the current secret every value that an earlier secret encrypted. Each row is always readable under
 * one of the secrets, so this can be interrupted at any point. If no secret opens a row, the server does not start,
 * and nothing is lost.
 */
export async function reseal(
  db: Database,
  ring: Keyring,
  { sealed, label, key }: SealedColumn,
): Promise<void> {
  const { table } = sealed;
  for (let from: unknown = ""; from !== undefined; ) {
    const rows = await db
      .select({ key, label, sealed })
      .from(table)
      .where(and(gte(key, from), notLike(sealed, `%${ring.keyIdSuffix}`)))
      .orderBy(key)
      .limit(ROWS_PER_STEP);
    await db.transaction(async (tx) => {
      for (const row of rows) {
        const fresh = ring.seal(
          String(row.label),
          requireUnsealed(ring, String(row.label), String(row.sealed)),
        );
        await tx.execute(
          sql`update ${table} set ${sql.identifier(toSnakeCase(sealed.name))} = ${fresh} where ${and(eq(key, row.key), eq(sealed, row.sealed))}`,
        );
      }
    });
    from = rows.at(-1)?.key;
  }
}

export function requireUnsealed(ring: Keyring, label: string, sealed: string): Buffer {
  try {
    return ring.unseal(label, sealed);
  } catch {
    throw new StartupError(
      "The secret does not open this database's keys. Start with the secret that created it, or give that one as COUNTERSIGN_PREVIOUS_SECRET.",
    );
  }
}
