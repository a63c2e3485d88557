import { and, eq, gt, sql } from "drizzle-orm";
import { zeroAddress } from "viem";
import { anyOf, insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { LogHandler } from "../../platform/indexer/handler.ts";
import { tokenBalances, tokens, tokenTransfers } from "./schema.ts";
import { tokenEvents } from "./token-events.ts";

type Transfer = typeof tokenTransfers.$inferSelect;

/** Keeps each holder's balance equal to the sum of the stored transfers. */
export const balanceLogs: LogHandler = {
  async apply(tx, chainId, logs) {
    // Balances are not kept for a token that is only accepted as payment, or that was imported without holders,
    // because such a token may have far too many transfers.
    const emitters = [...new Set(logs.map(({ address }) => address.toLowerCase()))];
    const rows = await tx
      .select()
      .from(tokens)
      .where(
        and(eq(tokens.chainId, chainId), anyOf(tokens.address, emitters), eq(tokens.keepsHolders, true)),
      );
    const kept = new Set(rows.map(({ address }) => address.toLowerCase()));
    const transfers = tokenEvents(logs)
      .filter((log) => log.eventName === "Transfer")
      .filter(({ address }) => kept.has(address.toLowerCase()))
      .map((log) => ({
        chainId,
        block: Number(log.blockNumber),
        logIndex: log.logIndex,
        token: log.address,
        sender: log.args.from,
        recipient: log.args.to,
        value: log.args.value,
      }));
    await recordTransfers(tx, transfers);
  },

  async rewind(tx, chainId, block) {
    const later = and(eq(tokenTransfers.chainId, chainId), gt(tokenTransfers.block, block));
    await moveBalances(tx, await tx.delete(tokenTransfers).where(later).returning(), -1n);
  },
};

export async function recordTransfers(tx: Database, transfers: Transfer[]): Promise<void> {
  await insertMany(tx, tokenTransfers, transfers);
  await moveBalances(tx, transfers, 1n);
}

async function moveBalances(tx: Database, transfers: Transfer[], direction: 1n | -1n): Promise<void> {
  const changes = new Map<string, typeof tokenBalances.$inferInsert>();
  for (const { chainId, token, sender, recipient, value } of transfers) {
    for (const [holder, change] of [
      [sender, -value],
      [recipient, value],
    ] as const) {
      if (holder === zeroAddress) continue;
      const balance = (changes.get(token + holder)?.balance ?? 0n) + change * direction;
      changes.set(token + holder, { chainId, token, holder, balance });
    }
  }
  const add = sql`on conflict (chain_id, token, holder) do update set balance = ${tokenBalances.balance} + excluded.balance`;
  await insertMany(tx, tokenBalances, [...changes.values()], add);
}
