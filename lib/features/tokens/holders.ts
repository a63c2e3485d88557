import { and, desc, eq, gt, type SQL } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Page, Paging } from "../../protocol/api/fields.ts";
import type { Holder, Token } from "../../protocol/api/tokens.ts";
import { getToken, type TokenKey } from "./find-token.ts";
import { tokenBalances } from "./schema.ts";

function holds({ chainId, address }: Token): SQL | undefined {
  return and(
    eq(tokenBalances.chainId, chainId),
    eq(tokenBalances.token, address),
    gt(tokenBalances.balance, 0n),
  );
}

export async function countHolders(db: Database, token: Token): Promise<number> {
  return db.$count(tokenBalances, holds(token));
}

export async function listHolders(platform: Platform, query: TokenKey & Paging): Promise<Page<Holder>> {
  const token = await getToken(platform, query);
  await platform.indexer.refresh(token.chainId);
  const rows = await platform.db
    .select()
    .from(tokenBalances)
    .where(holds(token))
    .orderBy(desc(tokenBalances.balance), tokenBalances.holder)
    .limit(query.pageSize)
    .offset((query.page - 1) * query.pageSize);
  return {
    items: rows.map(({ holder, balance }) => ({ address: holder, balance: formatAmount(balance, token) })),
    total: await countHolders(platform.db, token),
  };
}
