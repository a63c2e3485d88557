import { and, eq, not, type SQL, sql } from "drizzle-orm";
import type { Chain } from "../../platform/chain/chains.ts";
import type { Database } from "../../platform/db/database.ts";
import { AppError } from "../../protocol/errors.ts";
import { limits } from "../../protocol/limits.ts";
import { tokens } from "./schema.ts";
import { isStopped } from "./stop-following.ts";

// A token is unlisted if a wallet added it, and no operator has imported it or signed for it since.

const isUnlisted = (chainId: number): SQL | undefined =>
  and(eq(tokens.chainId, chainId), eq(tokens.listed, false));

export function unlistedTokens(chainId: number): SQL {
  return sql`select ${tokens.address} from ${tokens} where ${isUnlisted(chainId)}`;
}

/** Call this after adding a token, with the chain's index locked. */
export async function assertWithinUnlistedLimit(tx: Database, { id, name }: Chain): Promise<void> {
  const isFollowed = not(isStopped(tokens.chainId, tokens.address));
  if ((await tx.$count(tokens, and(isUnlisted(id), isFollowed))) > limits.unlistedTokens) {
    throw new AppError(
      "forbidden",
      `This server follows at most ${limits.unlistedTokens} tokens on ${name} for wallets that are not operators, and has no room for more. Ask an operator to add this one.`,
    );
  }
}
