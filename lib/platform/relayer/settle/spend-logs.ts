import { and, eq, gt, inArray, isNotNull, sql } from "drizzle-orm";
import { getAddress } from "viem";
import { nowSeconds } from "../../../protocol/time.ts";
import { anyOf, insertMany } from "../../db/bulk.ts";
import type { Database } from "../../db/database.ts";
import type { LogHandler } from "../../indexer/handler.ts";
import type { RelayHooks } from "../context.ts";
import { requeue } from "../queue/enqueue.ts";
import { relaySpends, relays, relayTransactions, type Spend } from "../schema.ts";
import { settleBySpends } from "./finish-relays.ts";

/** Stores spends from confirmed blocks, and ends the relays that have the same one-time ids. */
export async function storeSpends(
  tx: Database,
  hooks: RelayHooks,
  chainId: number,
  spends: Spend[],
): Promise<void> {
  if (spends.length === 0) return;
  const haveTheseIds = anyOf(
    relays.oneTimeId,
    spends.map(({ oneTimeId }) => oneTimeId),
  );
  const busy = [...new Set(spends.filter(({ isCommon }) => isCommon).map(({ contract }) => contract))];
  const own = busy.length > 0 ? await hooks.ownAmong(tx, chainId, busy) : [];
  const foreign = busy.filter((contract) => !own.includes(getAddress(contract)));
  const relayed =
    foreign.length > 0
      ? await tx.select({ oneTimeId: relays.oneTimeId }).from(relays).where(haveTheseIds)
      : [];
  const needed = new Set(relayed.map(({ oneTimeId }) => oneTimeId));
  const rows = spends.flatMap(({ isCommon, ...spend }) =>
    isCommon && foreign.includes(spend.contract) && !needed.has(spend.oneTimeId) ? [] : { ...spend, chainId },
  );
  await insertMany(tx, relaySpends, rows, sql`on conflict do nothing`);
  if (rows.length > 0) await settleBySpends(tx, haveTheseIds);
}

/** Confirms relays as the indexer sees them land, and takes that back when it sees a reorg. */
export function spendLogs(hooks: RelayHooks): LogHandler {
  return {
    apply: (tx, chainId, logs) => storeSpends(tx, hooks, chainId, hooks.spendsIn(logs)),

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
        .set({ reorged: true, refusedAt: null, reason: null })
        .where(and(inOpenTransaction, eq(relays.status, "submitted")));
    },
  };
}
