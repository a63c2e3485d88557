import { and, eq } from "drizzle-orm";
import type { Address } from "viem";
import { AppError } from "../../protocol/errors.ts";
import type { Database } from "../db/database.ts";
import { type KeyRow, vaultKeys } from "./schema.ts";

export async function requireKey(db: Database, kind: "api" | "user", address: Address): Promise<KeyRow> {
  const [key] = await db
    .select()
    .from(vaultKeys)
    .where(and(eq(vaultKeys.address, address), eq(vaultKeys.kind, kind)));
  if (!key)
    throw new AppError("not_found", `${address} is not a key that was made through POST /api/v1/keys.`);
  return key;
}
