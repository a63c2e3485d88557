import { and, count, countDistinct, desc, eq, gte, isNotNull, lt, sql } from "drizzle-orm";
import type { Hex } from "viem";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import type { Platform } from "../../platform/platform.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { CursorPage, Page } from "../../protocol/api/core/fields.ts";
import type { Payer, PayerQuery, PaymentEntry, PaymentQuery, Revenue } from "../../protocol/api/payments.ts";
import type { RelayStatus } from "../../protocol/api/relays.ts";
import { DAY, nowSeconds, toIso } from "../../protocol/time.ts";
import { type PaymentRow, payments } from "./schema.ts";

const DAYS = 30;

const statuses = { queued: "pending", submitted: "pending", confirmed: "settled", failed: "failed" } as const;

export const outcome = {
  status: relays.status,
  reason: relays.reason,
  transactionHash: relays.transactionHash,
};

type Outcome = { status: RelayStatus; reason: string | null; transactionHash: Hex | null };

export function toEntry({
  row,
  status,
  reason,
  transactionHash,
}: { row: PaymentRow } & Outcome): PaymentEntry {
  const { id, chainId, symbol, decimals, payer, payTo, resource, paywall } = row;
  return {
    id,
    status: statuses[status],
    chainId,
    asset: { address: row.asset, symbol, decimals },
    amount: formatAmount(row.amount, row),
    payer,
    payTo,
    resource,
    paywall,
    transactionHash,
    reason: status === "failed" ? reason : null,
    createdAt: row.createdAt.toISOString(),
  };
}

export async function listPayments(
  { db }: Platform,
  { cursor, pageSize }: PaymentQuery,
): Promise<CursorPage<PaymentEntry>> {
  const rows = await db
    .select({ position: payments.position, row: payments, ...outcome })
    .from(payments)
    .innerJoin(relays, eq(relays.id, payments.relayId))
    .where(cursor === undefined ? undefined : lt(payments.position, cursor))
    .orderBy(desc(payments.position))
    .limit(pageSize + 1);
  return toCursorPage(rows, pageSize, toEntry);
}

const isSettled = isNotNull(payments.settledAt);
const total = sql`sum(${payments.amount})`.mapWith(BigInt);

/** The asset with the most payments comes first. */
export async function describeRevenue({ db }: Platform): Promise<{ items: Revenue[] }> {
  const { chainId, asset: address, symbol, decimals, settledAt } = payments;
  const firstDay = Math.floor(nowSeconds() / DAY) - DAYS + 1;
  const assets = await db
    .select({
      chainId,
      address,
      symbol: sql<string>`max(${symbol})`,
      decimals,
      total,
      count: count(),
      payers: countDistinct(payments.payer),
    })
    .from(payments)
    .where(isSettled)
    .groupBy(chainId, address, decimals)
    .orderBy(desc(count()), address);
  const byDay = await db
    .select({ day: sql`${settledAt} / ${DAY}`.mapWith(Number), chainId, address, total })
    .from(payments)
    .where(gte(settledAt, firstDay * DAY))
    .groupBy(sql`1`, chainId, address);

  const items = assets.map(({ chainId, total, count, payers, ...asset }) => {
    const own = byDay.filter((row) => row.chainId === chainId && row.address === asset.address);
    const days = Array.from({ length: DAYS }, (_, index) => firstDay + index).map((day) => ({
      day: toIso(day * DAY).slice(0, 10),
      total: formatAmount(own.find((row) => row.day === day)?.total ?? 0n, asset),
    }));
    return { chainId, asset, total: formatAmount(total, asset), count, payers, days };
  });
  return { items };
}

export async function listPayers(
  { db, chains }: Platform,
  { chainId, asset, page, pageSize }: PayerQuery,
): Promise<Page<Payer>> {
  const inAsset = and(isSettled, eq(payments.chainId, chains.get(chainId).id), eq(payments.asset, asset));
  const rows = await db
    .select({ address: payments.payer, decimals: payments.decimals, total, count: count() })
    .from(payments)
    .where(inAsset)
    .groupBy(payments.payer, payments.decimals)
    .orderBy(desc(total), payments.payer)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  const [all] = await db
    .select({ payers: countDistinct(payments.payer) })
    .from(payments)
    .where(inAsset);
  return {
    items: rows.map((row) => ({
      address: row.address,
      count: row.count,
      total: formatAmount(row.total, row),
    })),
    total: all?.payers ?? 0,
  };
}
