import { sql } from "drizzle-orm";
import { bigserial, boolean, index, integer, pgTable, text, uuid } from "drizzle-orm/pg-core";
import type { Delivery, WebhookEvent } from "../../protocol/api/webhooks.ts";
import { createdAt } from "../db/columns.ts";

export const webhooks = pgTable("webhooks", {
  id: text().primaryKey(),
  url: text().notNull(),
  events: text().array().$type<WebhookEvent[]>().notNull(),
  sealedSecret: text().notNull(),
  createdAt: createdAt(),
});

/** Written in the transaction that the event happens in, and handed to the job queue afterwards. */
export const webhookDeliveries = pgTable(
  "webhook_deliveries",
  {
    position: bigserial({ mode: "number" }).primaryKey(),
    /** A hash of the webhook and the event, so that an event which a reorg repeats is sent once. */
    id: uuid().notNull().unique(),
    webhookId: text()
      .notNull()
      .references(() => webhooks.id, { onDelete: "cascade" }),
    type: text().$type<WebhookEvent>().notNull(),
    body: text().notNull(),
    handedOver: boolean().notNull().default(false),
    status: text().$type<Delivery["status"]>().notNull().default("pending"),
    attempts: integer().notNull().default(0),
    error: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.position).where(sql`not handed_over`)],
);
