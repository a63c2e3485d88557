import { and, countDistinct, eq, gt, sql } from "drizzle-orm";
import { type Address, zeroAddress } from "viem";
import { insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { LogHandler } from "../../platform/indexer/handler.ts";
import { nftTransfersIn } from "../../protocol/chain/nft-transfers.ts";
import { nftMoves } from "./schema.ts";

type Collection = { chainId: number; address: Address };

export const nftLogs: LogHandler = {
  async apply(tx, chainId, logs) {
    const moves = nftTransfersIn(logs).flatMap(({ log, from, to, id, value }) => {
      const shared = { chainId, contract: log.address, block: Number(log.blockNumber), tokenId: id };
      return [
        { ...shared, holder: from, change: -value },
        { ...shared, holder: to, change: value },
      ];
    });
    await insertMany(
      tx,
      nftMoves,
      moves.filter(({ holder }) => holder !== zeroAddress),
    );
  },

  async rewind(tx, chainId, block) {
    await tx.delete(nftMoves).where(and(eq(nftMoves.chainId, chainId), gt(nftMoves.block, block)));
  },
};

/** A subquery of what one wallet, or every wallet, holds of a collection. */
export function holdingsOf(db: Database, { chainId, address }: Collection, wallet?: Address) {
  const balance = sql`sum(${nftMoves.change})`;
  return db
    .select({
      holder: nftMoves.holder,
      tokenId: nftMoves.tokenId,
      balance: balance.mapWith(BigInt).as("balance"),
    })
    .from(nftMoves)
    .where(
      and(
        eq(nftMoves.contract, address),
        eq(nftMoves.chainId, chainId),
        wallet && eq(nftMoves.holder, wallet),
      ),
    )
    .groupBy(nftMoves.holder, nftMoves.tokenId)
    .having(gt(balance, 0))
    .as("held");
}

export async function countOwners(db: Database, collection: Collection): Promise<number> {
  const held = holdingsOf(db, collection);
  const [row] = await db.select({ owners: countDistinct(held.holder) }).from(held);
  return row?.owners ?? 0;
}
