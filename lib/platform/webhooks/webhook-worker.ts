import { eq, inArray } from "drizzle-orm";
import type { PgBoss } from "pg-boss";
import type { Logger } from "pino";
import { HOUR } from "../../protocol/time.ts";
import type { Config } from "../config/config.ts";
import type { Database } from "../db/database.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import type { Problems } from "../problems/problems.ts";
import type { Vault } from "../vault/vault.ts";
import { deliver } from "./deliver.ts";
import { webhookDeliveries, webhooks } from "./schema.ts";

type WebhookWorker = { stop(): Promise<void> };

type Parts = { config: Config; db: Database; vault: Vault; log: Logger; openJobs(): Promise<PgBoss> };

const QUEUE = "webhooks";
/** From two seconds, doubling up to six hours: about two days in all. */
const RETRIES = { retryLimit: 20, retryDelay: 2, retryBackoff: true, retryDelayMax: 6 * HOUR };
const HANDOVER_SIZE = 500;

/** Hands new deliveries to pg-boss, which runs and retries them. A server with no webhook never starts pg-boss. */
export function startWebhookWorker(
  { config, db, vault, log, openJobs }: Parts,
  problems: Problems,
): WebhookWorker {
  let jobs: PgBoss | undefined;

  async function startJobs(): Promise<PgBoss> {
    const boss = await openJobs();
    boss.on("error", (err) => log.warn({ err }, "The job queue failed"));
    await boss.start();
    await boss.createQueue(QUEUE, { ...RETRIES, expireInSeconds: 30 });
    const options = {
      batchSize: 50,
      pollingIntervalSeconds: 0.5,
      burstWhenBatchFull: true,
      includeMetadata: true,
      perJobResults: true,
    } as const;
    await boss.work(QUEUE, options, (batch) =>
      Promise.all(
        batch.map(async ({ id, retryCount }) => {
          const done = await deliver({ config, db, vault }, id, retryCount >= RETRIES.retryLimit);
          return { id, status: done ? ("completed" as const) : ("failed" as const) };
        }),
      ),
    );
    return boss;
  }

  async function handOver(): Promise<number> {
    if (!jobs && (await db.$count(webhooks)) === 0) return IDLE_MS;
    jobs ??= await startJobs();
    const unqueued = await db
      .select({ id: webhookDeliveries.id })
      .from(webhookDeliveries)
      .where(eq(webhookDeliveries.handedOver, false))
      .orderBy(webhookDeliveries.position)
      .limit(HANDOVER_SIZE);
    if (unqueued.length === 0) return IDLE_MS;

    // A job has its delivery's id, so handing a delivery over again after a crash does not duplicate it.
    await jobs.insert(QUEUE, unqueued);
    await db
      .update(webhookDeliveries)
      .set({ handedOver: true })
      .where(
        inArray(
          webhookDeliveries.id,
          unqueued.map(({ id }) => id),
        ),
      );
    return 0;
  }
  const loop = startLoop("Sending webhooks", log, handOver, problems.ofLoop("Sending webhooks"));

  return {
    async stop() {
      await loop.stop();
      await jobs?.stop({ timeout: 3_000, close: false });
    },
  };
}
