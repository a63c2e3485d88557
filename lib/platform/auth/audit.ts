import { lt, sql } from "drizzle-orm";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import type { AuditEntry } from "../../protocol/api/vault.ts";
import { plainText } from "../../protocol/text.ts";
import { insertMany } from "../db/bulk.ts";
import { coalesce } from "../jobs/coalesce.ts";
import type { Platform } from "../platform.ts";
import type { Caller } from "./caller.ts";
import { auditLog } from "./schema.ts";

const append = coalesce(async ({ db }, entries: (typeof auditLog.$inferInsert)[]) => {
  await db.delete(auditLog).where(lt(auditLog.createdAt, sql`now() - interval '90 days'`));
  await insertMany(db, auditLog, entries);
  return [];
});

function kindOf(
  { token, isOperator, address, embedded, fault }: Caller,
  { audited, access }: Endpoint,
): AuditEntry["caller"] | undefined {
  if (token) return token.isDerived ? "derived" : "token";
  if (fault && access !== "embedded") return "unknown";
  if (audited && isOperator) return address ? "operator" : "admin";
  return audited && (address || embedded) ? "wallet" : undefined;
}

/** Called before the work, so that nothing is signed which the log does not show, and for any refusal. It keeps no body. */
export async function audit(
  platform: Platform,
  { method, url }: Request,
  caller: Caller,
  endpoint: Endpoint,
  refusal?: string,
): Promise<void> {
  const kind = kindOf(caller, endpoint);
  if (!kind) return;
  await append(platform, {
    caller: kind,
    who: caller.token?.id ?? caller.address ?? caller.embedded?.address ?? null,
    request: plainText(`${method} ${new URL(url).pathname}`, 200),
    refusal: refusal === undefined ? null : plainText(refusal, 300),
  });
}
