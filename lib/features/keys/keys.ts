import { and, desc, eq, lt } from "drizzle-orm";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Platform } from "../../platform/platform.ts";
import { type KeyRow, vaultKeys } from "../../platform/vault/schema.ts";
import { findDenial } from "../../protocol/access/find-denial.ts";
import type { Metadata } from "../../protocol/access/policy.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import type { VaultKey } from "../../protocol/api/keys.ts";

const ROWS_PER_STEP = 1_000;

const toKey = ({ address, metadata, createdAt }: KeyRow): VaultKey => ({
  address,
  metadata,
  createdAt: createdAt.toISOString(),
});

export function createKey({ commit, vault }: Platform, metadata: Metadata): Promise<VaultKey> {
  return commit(async (tx) => {
    const [row] = await tx
      .insert(vaultKeys)
      .values({ ...vault.newKey(), kind: "api", metadata })
      .returning();
    return toKey(row as KeyRow);
  });
}

export async function listKeys(
  { db }: Platform,
  { accessToken }: Caller,
  { page, pageSize }: Paging,
): Promise<Page<VaultKey>> {
  const isApiKey = eq(vaultKeys.kind, "api");
  const start = (page - 1) * pageSize;
  const keysBefore = (position: number) =>
    db
      .select()
      .from(vaultKeys)
      .where(and(isApiKey, lt(vaultKeys.position, position)))
      .orderBy(desc(vaultKeys.position));
  if (!accessToken) {
    const rows = await keysBefore(Number.MAX_SAFE_INTEGER).limit(pageSize).offset(start);
    return { items: rows.map(toKey), total: await db.$count(vaultKeys, isApiKey) };
  }

  // The database cannot run a policy's patterns, so for an access token every key is read and filtered here.
  const items: VaultKey[] = [];
  let total = 0;
  for (let position: number | undefined = Number.MAX_SAFE_INTEGER; position !== undefined; ) {
    const rows: KeyRow[] = await keysBefore(position).limit(ROWS_PER_STEP);
    for (const key of rows.filter((row) => !findDenial(accessToken.layers, "eoa:read", [{ key: row }]))) {
      if (total++ >= start && items.length < pageSize) items.push(toKey(key));
    }
    position = rows[ROWS_PER_STEP - 1]?.position;
  }
  return { items, total };
}
