import { randomBytes } from "node:crypto";
import { and, eq, gte, lt } from "drizzle-orm";
import { LOGIN_LIFETIME } from "../../protocol/signatures/login.ts";
import { nowSeconds } from "../../protocol/time.ts";
import type { Database } from "../db/database.ts";
import { loginNonces } from "./schema.ts";

export async function issueNonce(db: Database): Promise<{ nonce: string }> {
  const nonce = randomBytes(16).toString("hex");
  await db.delete(loginNonces).where(lt(loginNonces.expiresAt, nowSeconds()));
  await db.insert(loginNonces).values({ nonce, expiresAt: nowSeconds() + LOGIN_LIFETIME });
  return { nonce };
}

/** Returns true if the nonce was valid and unused. When several requests race with one nonce, only one gets true. */
export async function spendNonce(db: Database, nonce: string): Promise<boolean> {
  const fresh = and(eq(loginNonces.nonce, nonce), gte(loginNonces.expiresAt, nowSeconds()));
  return (await db.delete(loginNonces).where(fresh).returning()).length === 1;
}
