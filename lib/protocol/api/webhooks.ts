import { z } from "zod";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

export const webhookEvent = z.enum([
  "voucher.redeemed",
  "relay.confirmed",
  "relay.failed",
  "payment.settled",
]);

export const webhookRequest = z.strictObject({
  url: field.httpUrl,
  events: z.array(webhookEvent).min(1, "Choose at least one event.").max(20).default(webhookEvent.options),
});

const webhook = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(webhookEvent),
  createdAt: field.time,
});

const delivery = z.object({
  id: z.string().describe("Its webhook-id header"),
  url: z.string(),
  type: webhookEvent,
  status: z.enum(["pending", "delivered", "failed"]),
  attempts: z.int(),
  error: z.string().nullable(),
  createdAt: field.time,
});

export type WebhookEvent = z.output<typeof webhookEvent>;
export type WebhookRequest = z.output<typeof webhookRequest>;
export type Webhook = z.output<typeof webhook>;
export type Delivery = z.output<typeof delivery>;

export const webhookEndpoints = {
  "POST /api/v1/webhooks": {
    summary: "Have events posted to a URL. The reply has the signing secret, which is shown once",
    access: "operator",
    body: webhookRequest,
    creates: true,
    status: 201,
    reply: webhook.extend({ secret: z.string() }),
  },
  "GET /api/v1/webhooks": {
    summary: "List webhooks",
    access: "operator",
    reply: z.object({ items: z.array(webhook) }),
  },
  "GET /api/v1/webhooks/deliveries": {
    summary: "Page through deliveries, newest first",
    access: "operator",
    query: z.object({ cursor: field.digits.optional(), pageSize: field.pageSize }),
    reply: field.cursorPageOf(delivery),
  },
  "DELETE /api/v1/webhooks/:id": {
    summary: "Remove a webhook, with the deliveries that it has not had yet",
    access: "operator",
    params: field.byId,
    status: 204,
    reply: z.void(),
  },
} satisfies Endpoints;
