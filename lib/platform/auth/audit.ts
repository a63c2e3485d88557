import { lt, sql } from "drizzle-orm";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import type { AuditEntry } from "../../protocol/api/keys.ts";
import { plainText } from "../../protocol/text.ts";
import { insertMany } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { coalesce } from "../jobs/coalesce.ts";
import type { Caller } from "./caller.ts";
import { auditLog } from "./schema.ts";

const appendEntry = coalesce(async ({ db }, entries: (typeof auditLog.$inferInsert)[]) => {
  await db.delete(auditLog).where(lt(auditLog.createdAt, sql`now() - interval '90 days'`));
  await insertMany(db, auditLog, entries);
  return [];
});

/** Returns undefined if this caller's use of this route is not audited. */
function callerKindOf(
  { accessToken, isOperator, address, embedded, authError }: Caller,
  { audited, access }: Endpoint,
): AuditEntry["caller"] | undefined {
  if (accessToken) return accessToken.isDerived ? "derived" : "token";
  if (authError && access !== "embedded") return "unknown";
  if (audited && isOperator) return address ? "operator" : "admin";
  return audited && (address || embedded) ? "wallet" : undefined;
}

/**
 * Adds a request to the audit log, without its body. A route calls this before its work, so that nothing is signed
 * without a record, and again if the request is refused or fails.
 */
export async function audit(
  parts: { db: Database },
  { method, url }: Request,
  caller: Caller,
  endpoint: Endpoint,
  refusal?: string,
): Promise<void> {
  const kind = callerKindOf(caller, endpoint);
  if (!kind) return;
  await appendEntry(parts, {
    caller: kind,
    who: caller.accessToken?.id ?? caller.address ?? caller.embedded?.address ?? null,
    request: plainText(`${method} ${new URL(url).pathname}`, 200),
    refusal: refusal === undefined ? null : plainText(refusal, 300),
  });
}
