import { boolean, index, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { address, amount, whole } from "../../platform/db/columns.ts";

/** Each transfer of an NFT is a row for its sender and one for its receiver. What a wallet holds is their sum. */
export const nftMoves = pgTable(
  "nft_moves",
  {
    chainId: whole().notNull(),
    contract: address().notNull(),
    block: whole().notNull(),
    holder: address().notNull(),
    tokenId: amount().notNull(),
    change: amount().notNull(),
  },
  (table) => [
    index().on(table.contract, table.holder, table.tokenId),
    index().on(table.chainId, table.block),
  ],
);

/** Hidden folders that have an IPFS address and are not pinned yet, by the base URI whose reveal makes them due. */
export const heldPins = pgTable(
  "held_pins",
  { baseUri: text().notNull(), folderId: text().notNull(), due: boolean().notNull().default(false) },
  (table) => [primaryKey({ columns: [table.baseUri, table.folderId] })],
);
