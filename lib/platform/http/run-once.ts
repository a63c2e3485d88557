import { createHash } from "node:crypto";
import { and, eq, lt, sql } from "drizzle-orm";
import { AppError, quote } from "../../protocol/errors.ts";
import type { Commit, Database } from "../db/database.ts";
import type { Vault } from "../vault/vault.ts";
import { idempotencyKeys } from "./schema.ts";

const MAX_KEY_LENGTH = 255;

/**
 * Runs a request once for its `Idempotency-Key`. The transaction that does the request's writes also stores the
 * reply, so a crash leaves both or neither. If two requests with the same key race, one is rolled back and returns
 * the other's reply. The reply is stored encrypted, since it can hold a secret that is shown only once.
 */
export async function runOnce(
  { db, vault }: { db: Database; vault: Vault },
  { caller, key, request }: { caller: string; key: string; request: unknown },
  run: (commit: Commit) => unknown,
): Promise<unknown> {
  if (key.length === 0 || key.length > MAX_KEY_LENGTH) {
    throw new AppError("invalid_request", `Give an Idempotency-Key of 1 to ${MAX_KEY_LENGTH} characters.`);
  }
  const requestHash = createHash("sha256").update(JSON.stringify(request)).digest("hex");

  async function storedReply(): Promise<unknown> {
    const matchesKey = and(eq(idempotencyKeys.caller, caller), eq(idempotencyKeys.key, key));
    const [stored] = await db.select().from(idempotencyKeys).where(matchesKey);
    if (stored && stored.requestHash !== requestHash) {
      throw new AppError(
        "idempotency_conflict",
        `The Idempotency-Key ${quote(key)} was used for another request. Use a new one.`,
      );
    }
    return stored && JSON.parse(vault.unseal(requestHash, stored.reply).toString());
  }

  const commit: Commit = (write) =>
    db.transaction(async (tx) => {
      const reply = await write(tx);
      await tx.delete(idempotencyKeys).where(lt(idempotencyKeys.createdAt, sql`now() - interval '30 days'`));
      await tx.insert(idempotencyKeys).values({
        caller,
        key,
        requestHash,
        reply: vault.seal(requestHash, Buffer.from(JSON.stringify(reply))),
      });
      return reply;
    });

  const earlier = await storedReply();
  if (earlier) return earlier;
  try {
    return await run(commit);
  } catch (error) {
    const winner = await storedReply();
    if (winner) return winner;
    throw error;
  }
}
