import { and, eq, lt, lte, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { erc20Abi, zeroAddress } from "viem";
import { ifSupported, isNodeFailure } from "../../platform/chain/failures.ts";
import { unlessPruned } from "../../platform/chain/pruned-blocks.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Contract } from "../../platform/indexer/gaps.ts";
import { newestIndexedBlock } from "../../platform/indexer/indexed-blocks.ts";
import { readProgress } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import type { HoldersStatus, Token, TokenHistory } from "../../protocol/api/tokens.ts";
import { findHub } from "../totem-hub/hub.ts";
import { findTokenRow } from "./find-token.ts";
import { nftMoves, tokenBalances, tokenTransfers } from "./schema.ts";

/** How much of a token's history has been read. Pass `head` if the indexer may not have started on the token yet. */
export async function readHistory(db: Database, token: Contract, head?: number): Promise<TokenHistory> {
  const progress = await readProgress(db, token);
  const firstBlock = progress?.firstBlock ?? null;
  const newest = head ?? (await newestIndexedBlock(db, token.chainId))?.number ?? -1;
  const unread = progress?.blocksLeft ?? 0;
  const blocks = firstBlock === null ? 0 : Math.max(unread, newest - firstBlock + 1);
  return {
    firstBlock,
    blocks,
    blocksLeft: progress?.provenThrough === null ? blocks : unread,
    problem: progress?.problem ?? null,
    stopped: progress?.stopped ?? false,
  };
}

const balancesOf = ({ chainId, address }: Contract): SQL | undefined =>
  and(eq(tokenBalances.chainId, chainId), eq(tokenBalances.token, address));

/** Whether a token's stored holders are complete, as far as the database alone can tell. */
export async function storedHoldersStatus(db: Database, token: Contract): Promise<HoldersStatus> {
  const row = await findTokenRow(db, token);
  // A totem's holders come from its hub's logs.
  const hub = row?.ticker ? await findHub(db, token.chainId) : undefined;
  if (!hub && !row?.keepsHolders) return "none";
  const progress = await readProgress(db, { ...token, address: hub?.addresses.totems ?? token.address });
  if (progress?.stopped || progress?.problem) return "partial";
  if (progress?.isReading ?? true) return "reading";
  if (hub) return "complete";
  const overdrawn = await db.$count(tokenBalances, and(balancesOf(token), lt(tokenBalances.balance, 0n)));
  return overdrawn > 0 ? "partial" : "complete";
}

/** Like `storedHoldersStatus`, but also checks the supply on chain, which reveals a first block that was set too late. */
export async function holdersStatus(platform: Platform, token: Token): Promise<HoldersStatus> {
  const status = await storedHoldersStatus(platform.db, token);
  if (status !== "complete" || token.standard === "erc1155") return status;
  const isTotem = Boolean((await findTokenRow(platform.db, token))?.ticker);
  try {
    return !isTotem && (await lacksMints(platform, token)) ? "partial" : status;
  } catch (error) {
    // The holders are in the database, and can be listed while the node is down.
    if (isNodeFailure(error)) return status;
    throw error;
  }
}

const totalOf = (column: SQLWrapper): SQL<bigint> => sql`coalesce(sum(${column}), 0)`.mapWith(BigInt);

/** True if the supply at a block that was read is more than the stored logs have minted. */
async function lacksMints({ db, chains }: Platform, token: Token): Promise<boolean> {
  const { chainId, address } = token;
  const chain = chains.get(chainId);
  const { firstBlock, provenThrough } = (await readProgress(db, token)) ?? {};
  if (!firstBlock || !provenThrough) return false;
  const supplyAt = (block: number): Promise<bigint | undefined> =>
    ifSupported(
      chain.client.readContract({
        address,
        abi: erc20Abi,
        functionName: "totalSupply",
        blockNumber: BigInt(block),
      }),
    );
  const supply = (await unlessPruned(chain, provenThrough, supplyAt)) ?? 0n;

  if (token.standard === "erc721") {
    const ofDrop = and(
      eq(nftMoves.chainId, chainId),
      eq(nftMoves.contract, address),
      lte(nftMoves.block, provenThrough),
    );
    const [owned] = await db
      .select({ total: totalOf(nftMoves.change) })
      .from(nftMoves)
      .where(ofDrop);
    return (owned?.total ?? 0n) < supply;
  }
  // The balances have a database index by token and the transfers do not, so the balances are tried first.
  const [held] = await db
    .select({ total: totalOf(tokenBalances.balance) })
    .from(tokenBalances)
    .where(balancesOf(token));
  if ((held?.total ?? 0n) >= supply) return false;
  const { sender, value } = tokenTransfers;
  const [minted] = await db
    .select({ total: totalOf(value) })
    .from(tokenTransfers)
    .where(
      and(eq(tokenTransfers.chainId, chainId), eq(tokenTransfers.token, address), eq(sender, zeroAddress)),
    );
  return (minted?.total ?? 0n) < supply;
}
