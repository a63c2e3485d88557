import { eq, sql } from "drizzle-orm";
import { Webhook } from "standardwebhooks";
import { causesOf } from "../../protocol/causes.ts";
import type { Database } from "../db/database.ts";
import type { Vault } from "../vault/vault.ts";
import { webhookDeliveries, webhooks } from "./schema.ts";

const TIMEOUT_SECONDS = 10;

/** Makes one attempt, records it, and tells whether the delivery is done with. */
export async function deliver(
  db: Database,
  vault: Vault,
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
  const error = await post(webhook.url, delivery.body, {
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

/** What went wrong, or null. It follows no redirect and reads no body. */
async function post(url: string, body: string, headers: Record<string, string>): Promise<string | null> {
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json" },
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    });
    await response.body?.cancel();
    return response.ok ? null : `It answered with status ${response.status}.`;
  } catch (error) {
    const cause = causesOf(error).at(-1);
    if (cause?.name === "TimeoutError") return `It did not answer within ${TIMEOUT_SECONDS} seconds.`;
    return `It could not be reached (${cause?.code ?? cause?.message}).`;
  }
}
