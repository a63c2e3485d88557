import { sql } from "drizzle-orm";
import { bigint, bigserial, boolean, index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { address, amount, createdAt, wholeNumber } from "../../platform/db/columns.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";

/** An asset that was stored with no transfer method has EIP-3009. */
type StoredAsset = Omit<PaymentAsset, "transferMethod"> & Partial<PaymentAsset>;

/** A paywall's terms and content never change, since a payment may be retried long after it was made. */
export const paywalls = pgTable("paywalls", {
  slug: text().primaryKey(),
  title: text().notNull(),
  description: text().notNull(),
  asset: jsonb().$type<StoredAsset>().notNull(),
  amount: amount().notNull(),
  payTo: address().notNull(),
  text: text(),
  file: jsonb().$type<{ hash: string; name: string }>(),
  paused: boolean().notNull().default(false),
  createdAt: createdAt(),
});

/** A reservation, stored with its relay in one transaction. Whether it is paid is that relay's status. */
export const payments = pgTable(
  "payments",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    /** A hash of chain, payer and nonce, and of the contract that keeps that nonce: the asset, or Permit2. */
    id: text().notNull().unique(),
    /** A hash of all that a retry must repeat: what was bought, the challenge and the signed call. */
    binding: text().notNull(),
    /** A hash of the payer and their payment identifier, if they gave one. */
    identifier: text(),
    /** A hash of what was bought and on which terms. A retry that is signed afresh must repeat it. */
    fingerprint: text(),
    relayId: text().notNull(),
    /** True while it has no relay, because the budget had no gas for it. Its payer may land it instead. */
    awaitsGas: boolean().notNull().default(false),
    chainId: wholeNumber().notNull(),
    asset: address().notNull(),
    symbol: text().notNull(),
    decimals: integer().notNull(),
    amount: amount().notNull(),
    payer: address().notNull(),
    payTo: address().notNull(),
    resource: text().notNull(),
    paywall: text(),

    /**
     * The delivery lease. The request that holds it may deliver the content, until it finishes or `leaseEndsAt` passes.
     */
    leaseId: text("turn"),
    leaseEndsAt: bigint("turn_ends_at", { mode: "number" }).notNull(),
    deliveries: integer().notNull().default(0),
    firstDeliveredAt: wholeNumber(),
    /** When it was seen to be settled, and announced. */
    settledAt: wholeNumber(),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.leaseId).where(sql`turn is not null`),
    index().on(table.identifier).where(sql`identifier is not null`),
    index().on(table.createdAt).where(sql`settled_at is null`),
  ],
);

export type PaywallRow = typeof paywalls.$inferSelect;
export type PaymentRow = typeof payments.$inferSelect;
