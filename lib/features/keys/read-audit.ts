import { and, desc, eq, isNotNull, isNull, lt, sql } from "drizzle-orm";
import { accessTokens, auditLog } from "../../platform/auth/schema.ts";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import type { Platform } from "../../platform/platform.ts";
import type { CursorPage } from "../../protocol/api/core/fields.ts";
import type { AuditEntry, AuditQuery } from "../../protocol/api/keys.ts";

export async function readAudit({ db }: Platform, query: AuditQuery): Promise<CursorPage<AuditEntry>> {
  const { position, caller, who, request, refusal, createdAt } = auditLog;
  const rows = await db
    .select({
      position,
      caller,
      who,
      request,
      refusal,
      createdAt,
      name: sql<string | null>`${accessTokens.metadata} ->> 'name'`,
    })
    .from(auditLog)
    .leftJoin(accessTokens, eq(accessTokens.id, who))
    .where(
      and(
        query.who ? eq(who, query.who) : undefined,
        query.outcome && (query.outcome === "allowed" ? isNull : isNotNull)(refusal),
        query.cursor === undefined ? undefined : lt(position, query.cursor),
      ),
    )
    .orderBy(desc(position))
    .limit(query.pageSize + 1);
  return toCursorPage(rows, query.pageSize, ({ position: id, ...row }) => ({
    id,
    ...row,
    createdAt: row.createdAt.toISOString(),
  }));
}
