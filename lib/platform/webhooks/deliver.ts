import { eq, sql } from "drizzle-orm";
import { Webhook } from "standardwebhooks";
import type { Config } from "../config/config.ts";
import type { Database } from "../db/database.ts";
import { outboundRequest } from "../http/outbound-request.ts";
import type { Vault } from "../vault/vault.ts";
import { webhookDeliveries, webhooks } from "./schema.ts";

/** Makes one delivery attempt and records it. Returns true unless this attempt failed. */
export async function deliver(
  { config, db, vault }: { config: Config; db: Database; vault: Vault },
  id: string,
  isLastAttempt: boolean,
): Promise<boolean> {
  const [found] = await db
    .select({ delivery: webhookDeliveries, webhook: webhooks })
    .from(webhookDeliveries)
    .innerJoin(webhooks, eq(webhooks.id, webhookDeliveries.webhookId))
    .where(eq(webhookDeliveries.id, id));
  if (found?.delivery.status !== "pending") return true;

  const { webhook, delivery } = found;
  const now = new Date();
  const signer = new Webhook(vault.unseal(webhook.id, webhook.sealedSecret), { format: "raw" });
  const error = await post(config, webhook.url, delivery.body, {
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": signer.sign(id, now, delivery.body),
  });

  const status = error === null ? "delivered" : isLastAttempt ? "failed" : "pending";
  await db
    .update(webhookDeliveries)
    .set({ status, error, attempts: sql`${webhookDeliveries.attempts} + 1` })
    .where(eq(webhookDeliveries.id, id));
  return error === null;
}

/** Returns what went wrong, or null on success. */
function post(
  config: Config,
  url: string,
  body: string,
  headers: Record<string, string>,
): Promise<string | null> {
  return outboundRequest(config, url, { body, headers, statusOnly: true }).then(
    ({ status }) => (status >= 200 && status < 300 ? null : `It answered with status ${status}.`),
    ({ message }: Error) => message,
  );
}
