import { and, eq, gt, inArray, isNotNull, sql } from "drizzle-orm";
import { nowSeconds } from "../../protocol/time.ts";
import { anyOf, insertMany } from "../db/bulk.ts";
import type { LogHandler } from "../indexer/handler.ts";
import type { RelayKinds } from "./context.ts";
import { requeue } from "./enqueue.ts";
import { relaySpends, relays, relayTransactions } from "./schema.ts";
import { settleBySpends } from "./settle.ts";

/** Confirms relays as the indexer sees them land, and takes that back when it sees a reorg. */
export function spendLogs(kinds: RelayKinds): LogHandler {
  return {
    async apply(tx, chainId, logs) {
      const spends = kinds.spendsIn(logs).map((spend) => ({ ...spend, chainId }));
      if (spends.length === 0) return;
      await insertMany(tx, relaySpends, spends, sql`on conflict do nothing`);
      await settleBySpends(
        tx,
        anyOf(
          relays.slot,
          spends.map(({ slot }) => slot),
        ),
      );
    },

    async rewind(tx, chainId, block) {
      await tx.delete(relaySpends).where(and(eq(relaySpends.chainId, chainId), gt(relaySpends.block, block)));

      // The same signed bytes go out again, so a transaction that comes back by itself is still ours.
      const onThisChain = eq(relayTransactions.chainId, chainId);
      await tx
        .update(relayTransactions)
        .set({
          settled: false,
          settledAt: null,
          minedIn: null,
          gasUsed: null,
          cost: null,
          signedAt: nowSeconds(),
        })
        .where(and(onThisChain, gt(relayTransactions.minedIn, block)));
      const open = tx
        .select({ id: relayTransactions.id })
        .from(relayTransactions)
        .where(and(onThisChain, eq(relayTransactions.settled, false)));
      const inOpenTransaction = inArray(relays.transactionId, open);

      // A refusal was judged on blocks that may be gone, and a shorter chain may never reach its block again.
      await requeue(
        tx,
        and(eq(relays.chainId, chainId), eq(relays.status, "queued"), isNotNull(relays.refusedAt)),
      );

      const undone = and(eq(relays.chainId, chainId), gt(relays.confirmedIn, block));
      await requeue(tx, and(undone, sql`not coalesce(${inOpenTransaction}, false)`));
      await tx
        .update(relays)
        .set({
          status: sql`case when ${inOpenTransaction} then 'submitted' else 'queued' end`,
          confirmedIn: null,
          transactionHash: null,
        })
        .where(undone);
      await tx
        .update(relays)
        .set({ reorged: true })
        .where(and(inOpenTransaction, eq(relays.status, "submitted")));
    },
  };
}
