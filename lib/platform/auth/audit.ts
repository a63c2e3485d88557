import { lt, sql } from "drizzle-orm";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import type { AuditEntry } from "../../protocol/api/keys.ts";
import { plainText } from "../../protocol/text.ts";
import type { Config } from "../config/config.ts";
import { insertMany } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import type { RateLimiter } from "../http/rate-limiter.ts";
import { coalesce } from "../jobs/coalesce.ts";
import type { Caller } from "./caller.ts";
import { auditLog } from "./schema.ts";

type Parts = { config: Config; db: Database; rates: RateLimiter };

/** The refusals of all strangers together are recorded at up to this share of one address's rate limit. */
const STRANGERS_SHARE = 0.1;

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

/** Anyone can be refused at no cost, and entries are kept for months. A holder of a real credential is always recorded. */
function isRefusalRecorded({ config, rates }: Parts, { isOperator, accessToken, embedded }: Caller): boolean {
  if (isOperator || accessToken || embedded) return true;
  return !rates.count("audited refusals", Math.max(10, config.rateLimit * STRANGERS_SHARE));
}

/**
 * Adds a request to the audit log, without its body. A route calls this before its work, so that nothing is signed
 * without a record, and again if the request is refused or fails.
 */
export async function audit(
  parts: Parts,
  { method, url }: Request,
  caller: Caller,
  endpoint: Endpoint,
  refusal?: string,
): Promise<void> {
  const kind = callerKindOf(caller, endpoint);
  if (!kind || (refusal !== undefined && !isRefusalRecorded(parts, caller))) return;
  await appendEntry(parts, {
    caller: kind,
    who: caller.accessToken?.id ?? caller.address ?? caller.embedded?.address ?? null,
    request: plainText(`${method} ${new URL(url).pathname}`, 200),
    refusal: refusal === undefined ? null : plainText(refusal, 300),
  });
}
