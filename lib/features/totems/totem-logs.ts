import { and, eq, gt, sql } from "drizzle-orm";
import { type Address, type ParseEventLogsReturnType, parseEventLogs, zeroAddress } from "viem";
import { insertMany } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import type { LogHandler, MinedLog } from "../../platform/indexer/handler.ts";
import { marketAbi } from "../../protocol/generated/market.abi.ts";
import { totemsAbi } from "../../protocol/generated/totems.abi.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { recordTransfers } from "../tokens/balance-logs.ts";
import { totemBalancesAddress } from "../tokens/holders.ts";
import { findHub } from "../totem-hub/hub.ts";
import { totemActivity, totemCatalogue } from "./schema.ts";

type HubEvent = ParseEventLogsReturnType<typeof totemsAbi, undefined, true>[number];
type ActivityDetails = Pick<typeof totemActivity.$inferSelect, "kind" | "sender" | "recipient" | "amount">;

/** Only the chain's own hub and market are trusted, because any followed token could emit the same events. */
export const totemLogs: LogHandler = {
  async apply(tx, chainId, logs) {
    const hub = await findHub(tx, chainId);
    if (!hub) return;
    const from = (address: Address): MinedLog[] =>
      logs.filter((log) => log.address.toLowerCase() === address.toLowerCase());
    const events = parseEventLogs({ abi: totemsAbi, logs: from(hub.addresses.totems) });
    await recordActivity(tx, chainId, events);

    const entries = new Map<string, typeof totemCatalogue.$inferInsert>();
    for (const { eventName, args, blockNumber } of [
      ...events,
      ...parseEventLogs({ abi: marketAbi, logs: from(hub.addresses.market) }),
    ]) {
      const isMod = eventName === "ModPublished" || eventName === "ModUpdated";
      const key = isMod
        ? String(Object.values(args)[0])
        : eventName === "TotemCreated"
          ? args.ticker
          : undefined;
      if (key && !entries.has(key))
        entries.set(key, { chainId, kind: isMod ? "mod" : "totem", key, block: Number(blockNumber) });
    }
    await insertMany(
      tx,
      totemCatalogue,
      [...entries.values()],
      sql`on conflict (chain_id, kind, key) do update set words = null, block = least(totem_catalogue.block, excluded.block)`,
    );
  },

  // Totem balances are stored in the tokens' tables, so `balanceLogs` rewinds them.
  async rewind(tx, chainId, block) {
    await tx
      .delete(totemActivity)
      .where(and(eq(totemActivity.chainId, chainId), gt(totemActivity.block, block)));
    await tx
      .delete(totemCatalogue)
      .where(and(eq(totemCatalogue.chainId, chainId), gt(totemCatalogue.block, block)));
    await tx
      .update(totemCatalogue)
      .set({ words: null })
      .where(and(eq(totemCatalogue.chainId, chainId), eq(totemCatalogue.kind, "mod")));
  },
};

async function recordActivity(tx: Database, chainId: number, events: HubEvent[]): Promise<void> {
  const creations = new Set(
    events.flatMap((event) =>
      event.eventName === "TotemCreated" ? event.transactionHash + event.args.ticker : [],
    ),
  );
  const activities = events.flatMap((event) => {
    const details =
      "ticker" in event.args &&
      toActivityDetails(event, creations.has(event.transactionHash + event.args.ticker));
    if (!details || !("ticker" in event.args)) return [];
    const { logIndex, transactionHash, blockNumber, blockTimestamp } = event;
    const row = {
      ...details,
      chainId,
      ticker: event.args.ticker,
      block: Number(blockNumber),
      time: Number(blockTimestamp ?? nowSeconds()),
      transactionHash,
    };
    return [{ row, logIndex }];
  });
  await insertMany(
    tx,
    totemActivity,
    activities.map(({ row }) => row),
  );

  // A mint event moves no balance. The minter mod logs a transfer, which does.
  const moves = activities.filter(({ row }) => row.kind !== "mint" && row.kind !== "ownership");
  await recordTransfers(
    tx,
    moves.map(({ row, logIndex }) => ({
      chainId,
      block: row.block,
      logIndex,
      token: totemBalancesAddress(row.ticker),
      sender: row.sender ?? zeroAddress,
      recipient: row.recipient ?? zeroAddress,
      value: row.amount ?? 0n,
    })),
  );
}

function toActivityDetails({ eventName, args }: HubEvent, atCreation: boolean): ActivityDetails | undefined {
  switch (eventName) {
    case "TotemTransferred":
      return args.from === zeroAddress
        ? {
            kind: atCreation ? "allocation" : "transfer",
            sender: null,
            recipient: args.to,
            amount: args.amount,
          }
        : { kind: "transfer", sender: args.from, recipient: args.to, amount: args.amount };
    case "TotemMinted":
      return { kind: "mint", sender: args.mod, recipient: args.minter, amount: args.minted };
    case "TotemBurned":
      return { kind: "burn", sender: args.owner, recipient: null, amount: args.amount };
    case "TotemOwnershipTransferred":
      return { kind: "ownership", sender: args.previousOwner, recipient: args.newOwner, amount: null };
    default:
      return undefined;
  }
}
