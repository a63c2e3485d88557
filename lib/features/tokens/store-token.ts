import { and, eq } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { follow, readAgain, setFirstBlock } from "../../platform/indexer/following.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import { isToken } from "./find-token.ts";
import { type TokenRow, tokenBalances, tokens, tokenTransfers } from "./schema.ts";

/** What is to be read of a token. Holders need a first block. Without one, only what happens from now on is read. */
export type Reading =
  { keepsHolders: true; firstBlock: number } | { keepsHolders: false; firstBlock: number | null };

// `addToken` and `changeReading` are called with the chain's index locked.

/** Adds a token and follows it. False if it is there already, and then nothing is changed. */
export async function addToken(
  tx: Database,
  token: typeof tokens.$inferInsert,
  { keepsHolders, firstBlock }: Reading,
): Promise<boolean> {
  const added = await tx
    .insert(tokens)
    .values({ ...token, keepsHolders })
    .onConflictDoNothing()
    .returning();
  if (added.length === 0) return false;
  // An ERC-20 that was followed for a paywall had its transfers thrown away. An NFT's are always stored.
  const isReadAgain = keepsHolders && token.standard === "erc20" && (await readProgress(tx, token));
  await (isReadAgain ? readAgain(tx, token, firstBlock) : follow(tx, token, firstBlock));
  return true;
}

/** Changes what is read of a token, and tries whatever has failed again. */
export async function changeReading(
  tx: Database,
  row: TokenRow,
  { keepsHolders, firstBlock }: Reading,
  head: number,
): Promise<void> {
  const { chainId, address, standard } = row;
  if (keepsHolders && !row.keepsHolders && standard === "erc20") await readAgain(tx, row, firstBlock);
  else {
    // With no first block, the unread history goes, but not the blocks that were missed while it was followed.
    const proven = (await readProgress(tx, row))?.provenThrough ?? head - 1;
    await setFirstBlock(tx, row, firstBlock ?? proven + 1);
  }
  if (keepsHolders === row.keepsHolders) return;

  await tx.update(tokens).set({ keepsHolders }).where(isToken(chainId, address));
  for (const table of [tokenTransfers, tokenBalances])
    await tx.delete(table).where(and(eq(table.chainId, chainId), eq(table.token, address)));
}

/** Shows a wallet's own token to everyone. */
export async function listToken(
  tx: Database,
  { chainId, address }: Pick<TokenRow, "chainId" | "address">,
): Promise<void> {
  await tx
    .update(tokens)
    .set({ listed: true })
    .where(and(isToken(chainId, address), eq(tokens.listed, false)));
}
