import { and, eq, inArray, ne, or, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { CANCELLED } from "../../../protocol/relays/effects.ts";
import type { Database } from "../../db/database.ts";
import { publish } from "../../webhooks/publish.ts";
import { relaySpends, relays } from "../schema.ts";

export const isUnfinished = inArray(relays.status, ["queued", "submitted"]);

/** A relay that ends in the queue costs nothing more. One that was sent is charged when its transaction settles. */
const chargeIfUnsent = sql`case when ${relays.transactionId} is null then coalesce(${relays.gasCharged}, ${relays.gasEarlier}) else ${relays.gasCharged} end`;

const announced = {
  id: relays.id,
  status: relays.status,
  chainId: relays.chainId,
  contract: relays.contract,
  kind: relays.kind,
  wallet: relays.wallet,
  transactionHash: relays.transactionHash,
  reason: relays.reason,
};

type Announced = Pick<typeof relays.$inferSelect, keyof typeof announced>;

function announce(tx: Database, ended: Announced[]): Promise<void> {
  return publish(
    tx,
    ended.map(({ transactionHash, reason, ...relay }) => ({
      type: relay.status === "confirmed" ? "relay.confirmed" : "relay.failed",
      key: relay.id,
      data: { ...relay, transactionHash: transactionHash ?? undefined, reason: reason ?? undefined },
    })),
  );
}

/**
 * Ends the relays in `which` whose one-time id is spent: as confirmed if the logs show their effect, and as failed if
 * they show another. Even a failed relay is confirmed if someone lands it later.
 */
export async function settleBySpends(tx: Database, which: SQL | undefined): Promise<void> {
  const matches = eq(relaySpends.effect, relays.effect);
  const change: PgUpdateSetSource<typeof relays> = {
    status: sql`case when ${matches} then 'confirmed' else 'failed' end`,
    confirmedIn: sql`case when ${matches} then ${relaySpends.block} end`,
    transactionHash: sql`case when ${matches} then ${relaySpends.transactionHash} end`,
    reason: sql`case when ${matches} then null
      when ${relaySpends.effect} = ${CANCELLED} then 'It was cancelled before it landed.'
      else 'Its nonce was used by another authorization.' end`,
    refusedAt: null,
    gasCharged: chargeIfUnsent,
  };
  const sameId = and(
    eq(relaySpends.oneTimeId, relays.oneTimeId),
    eq(relaySpends.contract, relays.contract),
    eq(relaySpends.chainId, relays.chainId),
  );
  const open = or(isUnfinished, and(matches, ne(relays.status, "confirmed")));
  await announce(
    tx,
    await tx
      .update(relays)
      .set(change)
      .from(relaySpends)
      .where(and(which, sameId, open))
      .returning(announced),
  );
}

/** Fails the relays in `which` that the logs do not account for. Without a `reason`, each keeps the one that it has. */
export async function failRelays(tx: Database, which: SQL | undefined, reason?: string): Promise<void> {
  await settleBySpends(tx, which);
  const change = { status: "failed", reason, refusedAt: null, gasCharged: chargeIfUnsent } as const;
  await announce(
    tx,
    await tx.update(relays).set(change).where(and(which, isUnfinished)).returning(announced),
  );
}
