import { and, desc, eq, gt, type SQL } from "drizzle-orm";
import { type Address, keccak256, stringToBytes } from "viem";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import type { Holder, HolderPage, Token } from "../../protocol/api/tokens.ts";
import { countOwners } from "../drops/holdings.ts";
import { getToken, isToken, type TokenKey } from "./find-token.ts";
import { holdersStatus } from "./history.ts";
import { tokenBalances, tokens } from "./schema.ts";

/** Whose balances, and how to show them. */
type Ledger = Pick<Token, "chainId" | "address" | "decimals">;

/** A totem's balances are stored under an address that no contract can have, since it may have none of its own. */
export function totemLedger(ticker: string): Address {
  return `0x${keccak256(stringToBytes(`totem ${ticker}`)).slice(-40)}`;
}

/** A relay that was made after its totem began to move has not logged every balance, but the hub has. */
async function ledgerOf(db: Database, token: Token): Promise<Ledger> {
  const [row] = await db
    .select({ ticker: tokens.ticker })
    .from(tokens)
    .where(isToken(token.chainId, token.address));
  return row?.ticker ? { ...token, address: totemLedger(row.ticker) } : token;
}

function holds({ chainId, address }: Ledger): SQL | undefined {
  return and(
    eq(tokenBalances.chainId, chainId),
    eq(tokenBalances.token, address),
    gt(tokenBalances.balance, 0n),
  );
}

export async function countHolders(db: Database, token: Token): Promise<number> {
  if (token.standard !== "erc20") return countOwners(db, token);
  return db.$count(tokenBalances, holds(await ledgerOf(db, token)));
}

export async function listHolders(platform: Platform, query: TokenKey & Paging): Promise<HolderPage> {
  const token = await getToken(platform, query);
  await platform.indexer.refresh(token.chainId);
  // Judged first, so that a list which was still being read is never called complete.
  const status = await holdersStatus(platform, token);
  return {
    ...(await storedHolders(platform.db, await ledgerOf(platform.db, token), query)),
    holdersStatus: status,
  };
}

export async function readHolders(
  { db, indexer }: Platform,
  ledger: Ledger,
  paging: Paging,
): Promise<Page<Holder>> {
  await indexer.refresh(ledger.chainId);
  return storedHolders(db, ledger, paging);
}

async function storedHolders(
  db: Database,
  ledger: Ledger,
  { page, pageSize }: Paging,
): Promise<Page<Holder>> {
  const rows = await db
    .select()
    .from(tokenBalances)
    .where(holds(ledger))
    .orderBy(desc(tokenBalances.balance), tokenBalances.holder)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  return {
    items: rows.map(({ holder, balance }) => ({ address: holder, balance: formatAmount(balance, ledger) })),
    total: await db.$count(tokenBalances, holds(ledger)),
  };
}
