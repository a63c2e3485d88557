import { and, eq, inArray, isNull } from "drizzle-orm";
import { type Address, erc721Abi, getContract } from "viem";
import { ifSupported } from "../../platform/chain/failures.ts";
import type { Database } from "../../platform/db/database.ts";
import { requireDeployment } from "../../platform/indexer/find-deployment.ts";
import { follow, followFrom } from "../../platform/indexer/following.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import type { CampaignRule, Gate } from "../../protocol/api/campaigns.ts";
import { AppError } from "../../protocol/errors.ts";
import { holdingsOf } from "../drops/holdings.ts";
import { findTokenRow } from "../tokens/find-token.ts";
import { checkFollowed } from "../tokens/stop-following.ts";
import { type CampaignRow, campaignPasses } from "./schema.ts";

// A pass is one token of an ERC-721 gate. It earns the quota once, for the wallet that holds it when it is used.

/** A wallet with more claims again for the rest. */
const PASSES_PER_CLAIM = 50;

/** An ERC-721 need not list a wallet's tokens, so the indexer has to follow it. */
export async function gateFollower(
  { db, chains }: Platform,
  rule: CampaignRule,
  fromBlock?: number,
): Promise<(tx: Database) => Promise<void>> {
  if (rule.kind !== "holders" || !rule.perToken) return async () => {};
  const chain = chains.get(rule.chainId);
  const gate = { ...rule.token, chainId: chain.id };
  await checkFollowed(db, gate);
  const drop = await findTokenRow(db, gate);
  const hasStart = drop ? drop.keepsHolders : Boolean(await readProgress(db, gate));
  if (hasStart && fromBlock === undefined) return async () => {};

  const first = Math.min(
    (await chain.head.fresh()).number,
    fromBlock ?? (await requireDeployment(chain, gate.address, gate.symbol)),
  );
  // A drop's own page corrects its first block. For another collection, only a new campaign can.
  return (tx) => (drop ? follow : followFrom)(tx, gate, first);
}

/** The unused passes that a wallet holds now. The logs name them, and the collection has the last word. */
export async function heldPasses(
  { db, chains, indexer }: Platform,
  { id }: CampaignRow,
  { chainId, token: { address, symbol } }: Gate,
  wallet: Address,
): Promise<bigint[]> {
  await indexer.refresh(chainId);
  await checkFollowed(db, { chainId, address, symbol });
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
      campaignPasses,
      and(eq(campaignPasses.campaignId, id), eq(campaignPasses.tokenId, held.tokenId)),
    )
    .where(isNull(campaignPasses.wallet))
    .orderBy(held.tokenId)
    .limit(PASSES_PER_CLAIM);
  const { read } = getContract({ address, abi: erc721Abi, client: chains.get(chainId).client });
  const owners = await Promise.all(candidates.map(({ tokenId }) => ifSupported(read.ownerOf([tokenId]))));
  return candidates.filter((_, index) => owners[index] === wallet).map(({ tokenId }) => tokenId);
}

export type PassBook = {
  /** What the wallet's used and unused passes earn together. */
  allowance: bigint;
  /** Uses as few passes as let the wallet's vouchers add up to `total`. */
  spend(total: bigint): Promise<void>;
};

/** To use passes, open it under the campaign's lock: another wallet may have used one of `held` since it was read. */
export async function openPassBook(
  db: Database,
  { id: campaignId, quota }: CampaignRow,
  wallet: Address,
  held: bigint[],
): Promise<PassBook> {
  const inCampaign = eq(campaignPasses.campaignId, campaignId);
  const own = await db.$count(campaignPasses, and(inCampaign, eq(campaignPasses.wallet, wallet)));
  const taken = await db
    .select()
    .from(campaignPasses)
    .where(and(inCampaign, inArray(campaignPasses.tokenId, held)));
  const unused = held.filter((tokenId) => !taken.some((pass) => pass.tokenId === tokenId));
  const each = quota ?? 0n;
  return {
    allowance: each * BigInt(own + unused.length),
    async spend(total) {
      const needed = Number((total + each - 1n) / each) - own;
      if (needed <= 0) return;
      await db
        .insert(campaignPasses)
        .values(unused.slice(0, needed).map((tokenId) => ({ campaignId, tokenId, wallet })));
    },
  };
}
