import { randomBytes, randomUUID } from "node:crypto";
import { desc, eq, lt } from "drizzle-orm";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import { takeLock } from "../../platform/db/take-lock.ts";
import type { Platform } from "../../platform/platform.ts";
import { webhookDeliveries, webhooks } from "../../platform/webhooks/schema.ts";
import type { CursorPage } from "../../protocol/api/core/fields.ts";
import type { Delivery, Webhook, WebhookRequest } from "../../protocol/api/webhooks.ts";
import { AppError } from "../../protocol/errors.ts";
import { limits } from "../../protocol/limits.ts";

function toWebhook({ id, url, events, createdAt }: typeof webhooks.$inferSelect): Webhook {
  return { id, url, events, createdAt: createdAt.toISOString() };
}

export function createWebhook(
  { commit, vault }: Platform,
  request: WebhookRequest,
): Promise<Webhook & { secret: string }> {
  const secret = randomBytes(32);
  const id = randomUUID();
  const row = { ...request, id, sealedSecret: vault.seal(id, secret), createdAt: new Date() };
  return commit(async (tx) => {
    await takeLock(tx, "webhooks");
    if ((await tx.$count(webhooks)) >= limits.webhooks) {
      throw new AppError("too_large", `There are ${limits.webhooks} webhooks already. Remove one first.`);
    }
    await tx.insert(webhooks).values(row);
    return { ...toWebhook(row), secret: `whsec_${secret.toString("base64")}` };
  });
}

export async function listWebhooks({ db }: Platform): Promise<{ items: Webhook[] }> {
  return { items: (await db.select().from(webhooks).orderBy(desc(webhooks.createdAt))).map(toWebhook) };
}

export async function removeWebhook({ db }: Platform, id: string): Promise<void> {
  const removed = await db.delete(webhooks).where(eq(webhooks.id, id)).returning();
  if (removed.length === 0) throw new AppError("not_found", "No webhook has this id.");
}

export async function listDeliveries(
  { db }: Platform,
  { cursor, pageSize }: { cursor?: number; pageSize: number },
): Promise<CursorPage<Delivery>> {
  const { position, id, type, status, attempts, error, createdAt } = webhookDeliveries;
  const rows = await db
    .select({ position, id, type, status, attempts, error, createdAt, url: webhooks.url })
    .from(webhookDeliveries)
    .innerJoin(webhooks, eq(webhooks.id, webhookDeliveries.webhookId))
    .where(cursor === undefined ? undefined : lt(position, cursor))
    .orderBy(desc(position))
    .limit(pageSize + 1);
  return toCursorPage(rows, pageSize, ({ position: _, ...row }) => ({
    ...row,
    createdAt: row.createdAt.toISOString(),
  }));
}
