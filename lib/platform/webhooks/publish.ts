import { createHash } from "node:crypto";
import { arrayContains, sql } from "drizzle-orm";
import type { WebhookEvent } from "../../protocol/api/webhooks.ts";
import { insertMany } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { webhookDeliveries, webhooks } from "./schema.ts";

/** `key` tells this event from others of its type. */
type Event = { type: WebhookEvent; key: string; data: object };

/** True if any webhook subscribes to this type. Callers use it to skip building events that nobody would get. */
export async function hasSubscribers(tx: Database, type: WebhookEvent): Promise<boolean> {
  return (await tx.$count(webhooks, arrayContains(webhooks.events, [type]))) > 0;
}

/**
 * Records a delivery of each event to each webhook that subscribes to it. Call this in the transaction that makes the
 * change which the event reports.
 */
export async function publish(tx: Database, events: Event[]): Promise<void> {
  if (events.length === 0) return;
  const timestamp = new Date().toISOString();
  const deliveries = (await tx.select().from(webhooks).for("key share")).flatMap((webhook) =>
    events
      .filter(({ type }) => webhook.events.includes(type))
      .map(({ type, key, data }) => ({
        id: createHash("sha256").update([webhook.id, type, key].join()).digest("hex").slice(0, 32),
        webhookId: webhook.id,
        type,
        body: JSON.stringify({ type, timestamp, data }),
      })),
  );
  await insertMany(tx, webhookDeliveries, deliveries, sql`on conflict do nothing`);
}
