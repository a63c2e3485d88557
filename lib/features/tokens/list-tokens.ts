import { and, desc, eq, ne, not, or } from "drizzle-orm";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Page } from "../../protocol/api/core/fields.ts";
import type { ListedToken, TokenQuery } from "../../protocol/api/tokens.ts";
import { tokenColumns } from "./find-token.ts";
import { storedHoldersStatus } from "./history.ts";
import { countHolders } from "./holders.ts";
import { tokens } from "./schema.ts";
import { isStopped } from "./stop-following.ts";

export async function listTokens(
  { db }: Platform,
  caller: Caller,
  { page, pageSize, kind, stopped }: TokenQuery,
): Promise<Page<ListedToken>> {
  const permitted = caller.isOperator
    ? undefined
    : or(eq(tokens.listed, true), caller.address && eq(tokens.addedBy, caller.address));
  const ofKind = {
    tokens: eq(tokens.standard, "erc20"),
    drops: ne(tokens.standard, "erc20"),
    all: undefined,
  };
  const wasStopped = isStopped(tokens.chainId, tokens.address);
  const visible = and(permitted, ofKind[kind], stopped ? wasStopped : not(wasStopped));
  const rows = await db
    .select({ ...tokenColumns, isWrapper: tokens.isWrapper })
    .from(tokens)
    .where(visible)
    .orderBy(desc(tokens.createdAt), tokens.address)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  const items = await Promise.all(
    rows.map(async (token) => ({
      ...token,
      holdersStatus: await storedHoldersStatus(db, token),
      holderCount: await countHolders(db, token),
    })),
  );
  return { items, total: await db.$count(tokens, visible) };
}
