import { and, eq, inArray, isNull } from "drizzle-orm";
import { type Address, erc721Abi, getContract } from "viem";
import { ifSupported } from "../../../platform/chain/failures.ts";
import type { Database } from "../../../platform/db/database.ts";
import { requireDeployment } from "../../../platform/indexer/find-deployment.ts";
import { follow, followFrom } from "../../../platform/indexer/following.ts";
import { readProgress } from "../../../platform/indexer/progress.ts";
import type { Platform } from "../../../platform/platform.ts";
import type { Gate } from "../../../protocol/campaigns/rules.ts";
import { AppError } from "../../../protocol/errors.ts";
import { findTokenRow } from "../../tokens/find-token.ts";
import { holdingsOf } from "../../tokens/nft-holdings.ts";
import { assertFollowed } from "../../tokens/stop-following.ts";
import type { AllowanceReader } from "../rules/rule.ts";
import { type CampaignRow, campaignUsedTokens } from "../schema.ts";

// With `perToken`, each token of an ERC-721 gate earns the quota once, for the wallet that holds it when it is used.

/** A wallet that holds more tokens than this claims again for the rest. */
const MAX_TOKENS_PER_CLAIM = 50;

/**
 * An ERC-721 need not be able to list a wallet's tokens, so the indexer has to follow its transfers. Returns the write
 * that starts following it.
 */
export async function prepareToFollowGate(
  { db, chains }: Platform,
  { chainId, token }: Gate,
  fromBlock?: number,
): Promise<(tx: Database) => Promise<void>> {
  const chain = chains.get(chainId);
  const collection = { ...token, chainId: chain.id };
  await assertFollowed(db, collection);
  const drop = await findTokenRow(db, collection);
  const hasFirstBlock = drop ? drop.keepsHolders : Boolean(await readProgress(db, collection));
  if (hasFirstBlock && fromBlock === undefined) return async () => {};

  const firstBlock = Math.min(
    (await chain.head.fresh()).number,
    fromBlock ?? (await requireDeployment(chain, token.address, token.symbol)),
  );
  // An operator corrects a drop's first block on the drop's page. Any other collection has no page, so a new campaign's
  // first block replaces the stored one.
  return (tx) => (drop ? follow : followFrom)(tx, collection, firstBlock);
}

/** The unused tokens that a wallet holds now. The indexed logs give the candidates, and `ownerOf` confirms each. */
export async function findUnusedTokenIds(
  { db, chains, indexer }: Platform,
  { id }: CampaignRow,
  { chainId, token: { address, symbol } }: Gate,
  wallet: Address,
): Promise<bigint[]> {
  await indexer.refresh(chainId);
  await assertFollowed(db, { chainId, address, symbol });
  const progress = await readProgress(db, { chainId, address });
  if (progress?.problem) {
    throw new AppError("not_ready", `The holders of ${symbol} are not known. ${progress.problem}`);
  }
  if (progress?.isReading !== false) {
    throw new AppError("not_ready", `The holders of ${symbol} are still being read. Try again in a moment.`);
  }
  const held = holdingsOf(db, { chainId, address }, wallet);
  const candidates = await db
    .select({ tokenId: held.tokenId })
    .from(held)
    .leftJoin(
      campaignUsedTokens,
      and(eq(campaignUsedTokens.campaignId, id), eq(campaignUsedTokens.tokenId, held.tokenId)),
    )
    .where(isNull(campaignUsedTokens.wallet))
    .orderBy(held.tokenId)
    .limit(MAX_TOKENS_PER_CLAIM);
  const { read } = getContract({ address, abi: erc721Abi, client: chains.get(chainId).client });
  const owners = await Promise.all(candidates.map(({ tokenId }) => ifSupported(read.ownerOf([tokenId]))));
  return candidates.filter((_, index) => owners[index] === wallet).map(({ tokenId }) => tokenId);
}

/**
 * The quota for each token that the wallet has used, and for each of `heldTokenIds` that is still unused. Another
 * wallet may have used one of those since they were found, so they are checked again under the campaign's lock.
 */
export function perTokenAllowance(wallet: Address, heldTokenIds: bigint[]): AllowanceReader {
  return async (db, { id: campaignId, quota }) => {
    const inCampaign = eq(campaignUsedTokens.campaignId, campaignId);
    const usedByWallet = await db.$count(
      campaignUsedTokens,
      and(inCampaign, eq(campaignUsedTokens.wallet, wallet)),
    );
    const used = await db
      .select()
      .from(campaignUsedTokens)
      .where(and(inCampaign, inArray(campaignUsedTokens.tokenId, heldTokenIds)));
    const unused = heldTokenIds.filter((tokenId) => !used.some((row) => row.tokenId === tokenId));
    const quotaPerToken = quota ?? 0n;
    const total = quotaPerToken * BigInt(usedByWallet + unused.length);
    if (total === 0n) {
      throw new AppError(
        "not_eligible",
        "Each token counts once, and no unused one was found in this wallet.",
      );
    }

    /** Uses as few tokens as cover the wallet's vouchers. */
    async function consume(issued: bigint): Promise<void> {
      const needed = Number((issued + quotaPerToken - 1n) / quotaPerToken) - usedByWallet;
      if (needed <= 0) return;
      await db
        .insert(campaignUsedTokens)
        .values(unused.slice(0, needed).map((tokenId) => ({ campaignId, tokenId, wallet })));
    }
    return { total, consume };
  };
}
