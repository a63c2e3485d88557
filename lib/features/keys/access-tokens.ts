import { randomBytes } from "node:crypto";
import { desc, eq, isNull, sql } from "drizzle-orm";
import { accessTokens } from "../../platform/auth/schema.ts";
import type { Platform } from "../../platform/platform.ts";
import { accessTokenKeysOf, BASE_ACCESS_TOKEN_PREFIX } from "../../protocol/access/access-token-keys.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import type { AccessToken, AccessTokenRequest } from "../../protocol/api/keys.ts";
import { AppError } from "../../protocol/errors.ts";
import { toIso, toSeconds } from "../../protocol/time.ts";

type Row = typeof accessTokens.$inferSelect;

function toAccessToken({ id, policies, metadata, expiresAt, createdAt }: Row): AccessToken {
  return {
    id,
    policies,
    metadata,
    expiresAt: expiresAt === null ? null : toIso(expiresAt),
    createdAt: createdAt.toISOString(),
  };
}

export function createAccessToken(
  { commit }: Platform,
  { expiresAt, ...request }: AccessTokenRequest,
): Promise<AccessToken & { accessToken: string }> {
  const accessToken = BASE_ACCESS_TOKEN_PREFIX + randomBytes(32).toString("hex");
  const { id, publicKey } = accessTokenKeysOf(accessToken);
  return commit(async (tx) => {
    const [row] = await tx
      .insert(accessTokens)
      .values({ ...request, id, publicKey, expiresAt: expiresAt ? toSeconds(expiresAt) : null })
      .returning();
    return { ...toAccessToken(row as Row), accessToken };
  });
}

export async function listAccessTokens(
  { db }: Platform,
  { page, pageSize }: Paging,
): Promise<Page<AccessToken>> {
  const isActive = isNull(accessTokens.revokedAt);
  const rows = await db
    .select()
    .from(accessTokens)
    .where(isActive)
    .orderBy(desc(accessTokens.createdAt), accessTokens.id)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  return { items: rows.map(toAccessToken), total: await db.$count(accessTokens, isActive) };
}

/** The row is kept, so that the audit log can still show the access token's name. */
export async function revokeAccessToken({ db }: Platform, id: string): Promise<void> {
  const revoked = await db
    .update(accessTokens)
    .set({ revokedAt: sql`coalesce(${accessTokens.revokedAt}, now())` })
    .where(eq(accessTokens.id, id))
    .returning();
  if (revoked.length === 0) throw new AppError("not_found", "No access token has this id.");
}
