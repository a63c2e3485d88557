import { sql } from "drizzle-orm";
import { bigserial, index, integer, pgTable, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { address, amount, createdAt, hex, wholeNumber } from "../../platform/db/columns.ts";
import type { Standard } from "../../protocol/vouchers/voucher-formats.ts";

export const vouchers = pgTable(
  "vouchers",
  {
    /** Orders the ledger. */
    position: bigserial({ mode: "number" }).primaryKey(),
    /** It cannot be guessed, because it is the secret in the voucher's link. */
    id: uuid().notNull().unique(),
    chainId: wholeNumber().notNull(),
    contract: address().notNull(),
    campaignId: text(),
    batchId: uuid(),

    standard: text().$type<Standard>().notNull().default("erc20"),
    tokenId: amount(),
    uid: hex().notNull(),
    recipient: address().notNull(),
    saleRecipient: address().notNull(),
    quantity: amount().notNull(),
    /** The total price. For NFTs it is a whole multiple of the quantity. */
    price: amount().notNull(),
    currency: address().notNull(),
    currencySymbol: text().notNull(),
    currencyDecimals: integer().notNull(),
    validFrom: wholeNumber().notNull(),
    validUntil: wholeNumber().notNull(),
    signature: hex().notNull(),
    createdAt: createdAt(),

    /** What the chain did with the uid. Only the indexer writes these four columns. */
    outcome: text().$type<"redeemed" | "cancelled">(),
    outcomeBlock: wholeNumber(),
    outcomeTime: wholeNumber(),
    transactionHash: hex(),
  },
  (table) => [
    uniqueIndex().on(table.uid, table.chainId, table.contract),
    index().on(table.recipient.op("text_pattern_ops")),
    index().on(table.campaignId, table.recipient).where(sql`campaign_id is not null`),
    index().on(table.contract, table.position),
    index().on(table.campaignId, table.position).where(sql`campaign_id is not null`),
    index().on(table.outcome, table.position),
    index().on(table.validUntil).where(sql`outcome is null`),
    index().on(table.chainId, table.outcomeBlock).where(sql`outcome_block is not null`),
    index().on(table.transactionHash).where(sql`transaction_hash is not null`),
  ],
);

/** The batches that are still being stored. `stage-batch.ts` explains them. */
export const unfinishedBatches = pgTable("unfinished_batches", {
  id: uuid().primaryKey(),
  createdAt: createdAt(),
});

export type VoucherRow = typeof vouchers.$inferSelect;

/** A voucher that is signed and not yet stored. */
export type NewVoucher = Omit<
  VoucherRow,
  | "position"
  | "campaignId"
  | "batchId"
  | "createdAt"
  | "outcome"
  | "outcomeBlock"
  | "outcomeTime"
  | "transactionHash"
>;
