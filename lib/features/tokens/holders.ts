import { and, desc, eq, gt, type SQL } from "drizzle-orm";
import { type Address, keccak256, stringToBytes } from "viem";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import type { Holder, HolderPage, Token } from "../../protocol/api/tokens.ts";
import { getToken, isToken, type TokenKey } from "./find-token.ts";
import { holdersStatus } from "./history.ts";
import { countOwners } from "./nft-holdings.ts";
import { tokenBalances, tokens } from "./schema.ts";

/** Where a token's balances are stored, and the decimals with which to show them. */
type BalanceSource = Pick<Token, "chainId" | "address" | "decimals">;

/** A totem's balances are stored under a made-up address, because a totem need not have a contract of its own. */
export function totemBalancesAddress(ticker: string): Address {
  return `0x${keccak256(stringToBytes(`totem ${ticker}`)).slice(-40)}`;
}

/** A totem relay has not logged the transfers from before its creation, so its totem's balances are used instead. */
async function balanceSourceOf(db: Database, token: Token): Promise<BalanceSource> {
  const [row] = await db
    .select({ ticker: tokens.ticker })
    .from(tokens)
    .where(isToken(token.chainId, token.address));
  return row?.ticker ? { ...token, address: totemBalancesAddress(row.ticker) } : token;
}

function hasBalance({ chainId, address }: BalanceSource): SQL | undefined {
  return and(
    eq(tokenBalances.chainId, chainId),
    eq(tokenBalances.token, address),
    gt(tokenBalances.balance, 0n),
  );
}

export async function countHolders(db: Database, token: Token): Promise<number> {
  if (token.standard !== "erc20") return countOwners(db, token);
  return db.$count(tokenBalances, hasBalance(await balanceSourceOf(db, token)));
}

export async function listHolders(platform: Platform, query: TokenKey & Paging): Promise<HolderPage> {
  const token = await getToken(platform, query);
  await platform.indexer.refresh(token.chainId);
  // The status is read first, so that a list that was still being read is never called complete.
  const status = await holdersStatus(platform, token);
  return {
    ...(await storedHolders(platform.db, await balanceSourceOf(platform.db, token), query)),
    holdersStatus: status,
  };
}

export async function readHolders(
  { db, indexer }: Platform,
  source: BalanceSource,
  paging: Paging,
): Promise<Page<Holder>> {
  await indexer.refresh(source.chainId);
  return storedHolders(db, source, paging);
}

async function storedHolders(
  db: Database,
  source: BalanceSource,
  { page, pageSize }: Paging,
): Promise<Page<Holder>> {
  const rows = await db
    .select()
    .from(tokenBalances)
    .where(hasBalance(source))
    .orderBy(desc(tokenBalances.balance), tokenBalances.holder)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  return {
    items: rows.map(({ holder, balance }) => ({ address: holder, balance: formatAmount(balance, source) })),
    total: await db.$count(tokenBalances, hasBalance(source)),
  };
}
