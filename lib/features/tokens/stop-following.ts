import { and, eq, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Address } from "viem";
import type { Database } from "../../platform/db/database.ts";
import { stopFollowing } from "../../platform/indexer/following.ts";
import type { Contract } from "../../platform/indexer/gaps.ts";
import { indexedContracts } from "../../platform/indexer/schema.ts";
import type { Platform } from "../../platform/platform.ts";
import { AppError } from "../../protocol/errors.ts";
import { getToken, type TokenKey } from "./find-token.ts";

/** The token's vouchers, campaigns and holders stay stored. An operator follows it again by importing it. */
export async function stopFollowingToken(platform: Platform, key: TokenKey): Promise<void> {
  const token = await getToken(platform, key);
  await platform.commit((tx) => stopFollowing(tx, token));
}

function stoppedRow(chainId: number | SQLWrapper, address: Address | SQLWrapper): SQL | undefined {
  return and(
    eq(indexedContracts.chainId, chainId),
    eq(indexedContracts.address, address),
    eq(indexedContracts.stopped, true),
  );
}

/** An SQL condition that is true if an operator has stopped following the contract. */
export function isStopped(chainId: SQLWrapper, address: SQLWrapper): SQL<boolean> {
  return sql`exists (select 1 from ${indexedContracts} where ${stoppedRow(chainId, address)})`;
}

type NamedContract = Contract & { symbol: string };

/** Why the server does nothing for this token, if an operator has stopped following it. */
export async function whyStopped(
  db: Database,
  { chainId, address, symbol }: NamedContract,
): Promise<string | undefined> {
  return (await db.$count(indexedContracts, stoppedRow(chainId, address))) > 0
    ? `This server has stopped following ${symbol}. An operator can follow it again from its page.`
    : undefined;
}

/** The server would never learn what became of a voucher or a payment in a token whose logs it does not read. */
export async function assertFollowed(db: Database, token: NamedContract): Promise<void> {
  const reason = await whyStopped(db, token);
  if (reason) throw new AppError("not_followed", reason);
}
