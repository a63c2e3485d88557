import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { address, amount, createdAt, whole } from "../../platform/db/columns.ts";
import type { CampaignRule } from "../../protocol/api/campaigns.ts";

/** Its terms never change once it is made. Its claims are the vouchers that carry its id. */
export const campaigns = pgTable("campaigns", {
  id: text().primaryKey(),
  name: text().notNull(),
  description: text().notNull(),
  chainId: whole().notNull(),
  contract: address().notNull(),
  tokenId: amount(),
  rule: jsonb().$type<CampaignRule>().notNull(),
  /** The block on the gate's chain at which holders are judged. Set once. */
  snapshotBlock: whole(),
  quota: amount(),
  budget: amount().notNull(),
  /** Never less than what its vouchers have minted or still can. */
  reserved: amount().notNull(),
  pricePerToken: amount().notNull(),
  currency: address().notNull(),
  currencySymbol: text().notNull(),
  currencyDecimals: integer().notNull(),
  startsAt: whole().notNull(),
  endsAt: whole(),
  sponsored: boolean().notNull().default(false),
  paused: boolean().notNull().default(false),
  createdAt: createdAt(),
});

/** What a campaign's redeemed vouchers add up to. Only the indexer writes it. */
export const campaignTotals = pgTable("campaign_totals", {
  campaignId: text().primaryKey(),
  claims: whole().notNull(),
  claimed: amount().notNull(),
});

export const campaignRecipients = pgTable(
  "campaign_recipients",
  { campaignId: text().notNull(), address: address().notNull(), allowance: amount().notNull() },
  (table) => [primaryKey({ columns: [table.campaignId, table.address] })],
);

/** The tokens of an ERC-721 gate that have been used, each for the wallet that held it then. */
export const campaignPasses = pgTable(
  "campaign_passes",
  { campaignId: text().notNull(), tokenId: amount().notNull(), wallet: address().notNull() },
  (table) => [
    primaryKey({ columns: [table.campaignId, table.tokenId] }),
    index().on(table.campaignId, table.wallet),
  ],
);

export type CampaignRow = typeof campaigns.$inferSelect;
