import { boolean, index, integer, numeric, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { address, amount, createdAt, wholeNumber } from "../../platform/db/columns.ts";
import type { Standard } from "../../protocol/vouchers/voucher-formats.ts";

export const tokens = pgTable(
  "tokens",
  {
    chainId: wholeNumber().notNull(),
    address: address().notNull(),
    name: text().notNull(),
    symbol: text().notNull(),
    decimals: integer().notNull(),
    /** A drop or an edition is a token with no decimals, so that vouchers, campaigns and relays serve it too. */
    standard: text().$type<Standard>().notNull().default("erc20"),
    /** True if an operator added it, and then it is shown to everyone. */
    listed: boolean().notNull(),
    isWrapper: boolean().notNull().default(false),
    /** True for a Countersign token. The server stores every authorization nonce that such a token spends. */
    authorizes: boolean().notNull().default(false),
    /** Whether its transfers and balances are stored. Without them its history need not be read. */
    keepsHolders: boolean().notNull().default(true),
    /** The totem's ticker, if the token is a totem relay. */
    ticker: text(),
    addedBy: address(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.address] })],
);

export type TokenRow = typeof tokens.$inferSelect;

/** Transfers are kept so that a reorg can be undone. */
export const tokenTransfers = pgTable(
  "token_transfers",
  {
    chainId: wholeNumber().notNull(),
    block: wholeNumber().notNull(),
    logIndex: integer().notNull(),
    token: address().notNull(),
    sender: address().notNull(),
    recipient: address().notNull(),
    value: amount().notNull(),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.block, table.logIndex] })],
);

export const tokenBalances = pgTable(
  "token_balances",
  {
    chainId: wholeNumber().notNull(),
    token: address().notNull(),
    holder: address().notNull(),
    /** It has no bound, since a nonstandard token's events can add up to anything. */
    balance: numeric({ mode: "bigint" }).notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.chainId, table.token, table.holder] }),
    index().on(table.chainId, table.token, table.balance),
  ],
);

/** Each transfer of an NFT is a row for its sender and one for its receiver. What a wallet holds is their sum. */
export const nftMoves = pgTable(
  "nft_moves",
  {
    chainId: wholeNumber().notNull(),
    contract: address().notNull(),
    block: wholeNumber().notNull(),
    holder: address().notNull(),
    tokenId: amount().notNull(),
    change: amount().notNull(),
  },
  (table) => [
    index().on(table.contract, table.holder, table.tokenId),
    index().on(table.chainId, table.block),
  ],
);

/** Everyone who was ever named a signer. What they may do now is read from the chain. */
export const tokenSigners = pgTable(
  "token_signers",
  { chainId: wholeNumber().notNull(), token: address().notNull(), signer: address().notNull() },
  (table) => [primaryKey({ columns: [table.chainId, table.token, table.signer] })],
);
