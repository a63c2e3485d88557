import { and, eq } from "drizzle-orm";
import type { Database } from "../../platform/db/database.ts";
import { follow, readAgain, setFirstBlock } from "../../platform/indexer/following.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import { isToken } from "./find-token.ts";
import { type TokenRow, tokenBalances, tokens, tokenTransfers } from "./schema.ts";

/** What the indexer reads of a token. Keeping holders needs a first block. Without one, only new blocks are read. */
export type IndexingPlan =
  { keepsHolders: true; firstBlock: number } | { keepsHolders: false; firstBlock: number | null };

// `addToken` and `changeIndexing` are called with the chain's index locked.

/** Adds a token and follows it. Returns false, and changes nothing, if the token is already stored. */
export async function addToken(
  tx: Database,
  token: typeof tokens.$inferInsert,
  { keepsHolders, firstBlock }: IndexingPlan,
): Promise<boolean> {
  const added = await tx
    .insert(tokens)
    .values({ ...token, keepsHolders })
    .onConflictDoNothing()
    .returning();
  if (added.length === 0) return false;
  // An ERC-20 that was followed for a paywall had its transfers thrown away. NFT transfers are always stored.
  const isReadAgain = keepsHolders && token.standard === "erc20" && (await readProgress(tx, token));
  await (isReadAgain ? readAgain(tx, token, firstBlock) : follow(tx, token, firstBlock));
  return true;
}

/** Changes what the indexer reads of a token, and retries whatever has failed. */
export async function changeIndexing(
  tx: Database,
  row: TokenRow,
  { keepsHolders, firstBlock }: IndexingPlan,
  head: number,
): Promise<void> {
  const { chainId, address, standard } = row;
  if (keepsHolders && !row.keepsHolders && standard === "erc20") await readAgain(tx, row, firstBlock);
  else {
    // With no first block, the unread history is dropped. Blocks that were missed while following are still read.
    const proven = (await readProgress(tx, row))?.provenThrough ?? head - 1;
    await setFirstBlock(tx, row, firstBlock ?? proven + 1);
  }
  if (keepsHolders === row.keepsHolders) return;

  await tx.update(tokens).set({ keepsHolders }).where(isToken(chainId, address));
  for (const table of [tokenTransfers, tokenBalances])
    await tx.delete(table).where(and(eq(table.chainId, chainId), eq(table.token, address)));
}

/** Shows everyone a token that only the wallet that added it could see. */
export async function markListed(
  tx: Database,
  { chainId, address }: Pick<TokenRow, "chainId" | "address">,
): Promise<void> {
  await tx
    .update(tokens)
    .set({ listed: true })
    .where(and(isToken(chainId, address), eq(tokens.listed, false)));
}
