import { and, eq, gte, sql } from "drizzle-orm";
import type { Chain } from "../../platform/chain/chains.ts";
import type { Platform } from "../../platform/platform.ts";
import { relays, relayTransactions } from "../../platform/relayer/schema.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { RelayerState } from "../../protocol/api/relays.ts";
import { BATCHER_ADDRESS } from "../../protocol/chain/batcher.ts";
import { DAY, toIso } from "../../protocol/time.ts";
import { today } from "../sponsorships/sponsorship.ts";
import { countRelays } from "./count-relays.ts";

const DAYS = 14;

export async function describeRelayer(platform: Platform, chainId?: number): Promise<RelayerState> {
  const { db, chains, vault, relayer } = platform;
  const chain = chains.get(chainId);
  const open = and(eq(relayTransactions.chainId, chain.id), eq(relayTransactions.settled, false));
  const senders = vault.senders.map(async (address) => ({
    address,
    balance: formatAmount(await chain.client.getBalance({ address }), chain.nativeCurrency),
    pending: await db.$count(relayTransactions, and(open, eq(relayTransactions.sender, address))),
  }));
  return {
    chainId: chain.id,
    senders: await Promise.all(senders),
    batcherDeployed: Boolean(await chain.client.getCode({ address: BATCHER_ADDRESS })),
    pause: relayer.pauseOf(chain.id) ?? null,
    counts: await countRelays(db, eq(relays.chainId, chain.id)),
    days: await spendingByDay(platform, chain),
  };
}

async function spendingByDay({ db }: Platform, chain: Chain): Promise<RelayerState["days"]> {
  const firstDay = today() - DAYS + 1;
  const rows = await db
    .select({
      day: sql`${relayTransactions.settledAt} / ${DAY}::bigint`.mapWith(Number),
      gas: sql`sum(${relayTransactions.gasUsed})`.mapWith(Number),
      cost: sql`sum(${relayTransactions.cost})`.mapWith(BigInt),
    })
    .from(relayTransactions)
    .where(and(eq(relayTransactions.chainId, chain.id), gte(relayTransactions.settledAt, firstDay * DAY)))
    .groupBy(sql`1`);
  return Array.from({ length: DAYS }, (_, index) => {
    const { gas = 0, cost = 0n } = rows.find(({ day }) => day === firstDay + index) ?? {};
    return {
      day: toIso((firstDay + index) * DAY).slice(0, 10),
      gas,
      cost: formatAmount(cost, chain.nativeCurrency),
    };
  });
}
