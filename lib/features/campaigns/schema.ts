import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { address, amount, createdAt, wholeNumber } from "../../platform/db/columns.ts";
import type { StoredRule } from "../../protocol/campaigns/rules.ts";

/** A campaign's terms never change once it is created. Its claims are the vouchers that carry its id. */
export const campaigns = pgTable("campaigns", {
  id: text().primaryKey(),
  name: text().notNull(),
  description: text().notNull(),
  chainId: wholeNumber().notNull(),
  contract: address().notNull(),
  tokenId: amount(),
  rule: jsonb().$type<StoredRule>().notNull(),
  /** The block on the gate's chain at which holders' balances are read. It is set once. */
  snapshotBlock: wholeNumber(),
  quota: amount(),
  budget: amount().notNull(),
  /** The part of the budget that is taken. It is never less than what the vouchers have minted or can still mint. */
  reserved: amount().notNull(),
  pricePerToken: amount().notNull(),
  currency: address().notNull(),
  currencySymbol: text().notNull(),
  currencyDecimals: integer().notNull(),
  startsAt: wholeNumber().notNull(),
  endsAt: wholeNumber(),
  sponsored: boolean().notNull().default(false),
  paused: boolean().notNull().default(false),
  createdAt: createdAt(),
});

/** What a campaign's redeemed vouchers add up to. Only the indexer writes it. */
export const campaignTotals = pgTable("campaign_totals", {
  campaignId: text().primaryKey(),
  claims: wholeNumber().notNull(),
  claimed: amount().notNull(),
});

/** The wallets on a campaign's list, each with the most that it may claim. */
export const campaignRecipients = pgTable(
  "campaign_recipients",
  { campaignId: text().notNull(), address: address().notNull(), allowance: amount().notNull() },
  (table) => [primaryKey({ columns: [table.campaignId, table.address] })],
);

/** The tokens of an ERC-721 gate that have earned their quota, each with the wallet that used it. */
export const campaignUsedTokens = pgTable(
  "campaign_passes",
  { campaignId: text().notNull(), tokenId: amount().notNull(), wallet: address().notNull() },
  (table) => [
    primaryKey({ columns: [table.campaignId, table.tokenId] }),
    index().on(table.campaignId, table.wallet),
  ],
);

export type CampaignRow = typeof campaigns.$inferSelect;
