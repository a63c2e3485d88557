import { and, eq, type SQL, type SQLWrapper } from "drizzle-orm";
import type { Address } from "viem";
import type { Database } from "../../platform/db/database.ts";
import type { Contract } from "../../platform/indexer/gaps.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";
import { type TokenRow, tokens } from "./schema.ts";

export type TokenKey = { chainId?: number; address: Address };

export const tokenColumns = {
  chainId: tokens.chainId,
  address: tokens.address,
  name: tokens.name,
  symbol: tokens.symbol,
  decimals: tokens.decimals,
  standard: tokens.standard,
};

export function isToken(chainId: number | SQLWrapper, address: Address | SQLWrapper): SQL | undefined {
  return and(eq(tokens.chainId, chainId), eq(tokens.address, address));
}

export async function findTokenRow(
  db: Database,
  { chainId, address }: Contract,
): Promise<TokenRow | undefined> {
  return (await db.select().from(tokens).where(isToken(chainId, address)))[0];
}

export async function findToken({ db, chains }: Platform, key: TokenKey): Promise<Token | undefined> {
  const [token] = await db
    .select(tokenColumns)
    .from(tokens)
    .where(isToken(chains.get(key.chainId).id, key.address));
  return token;
}

export async function getToken(platform: Platform, key: TokenKey): Promise<Token> {
  const token = await findToken(platform, key);
  if (token) return token;
  throw new AppError("not_found", `This server does not follow a token at ${key.address}. Import it first.`);
}
