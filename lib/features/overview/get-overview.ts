import { and, count, eq, gte, inArray, not, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Overview } from "../../protocol/api/server.ts";
import { DAY, MINUTE, nowSeconds, toIso } from "../../protocol/time.ts";
import { campaigns } from "../campaigns/schema.ts";
import { tokens } from "../tokens/schema.ts";
import { isStopped } from "../tokens/stop-following.ts";
import { vouchers } from "../vouchers/schema.ts";
import { isIssued } from "../vouchers/stage-batch.ts";

const DAYS = 14;

export async function getOverview(
  { db }: Platform,
  caller: Caller,
  utcOffsetMinutes: number,
): Promise<Overview> {
  const offset = utcOffsetMinutes * MINUTE;
  const firstDay = Math.floor((nowSeconds() + offset) / DAY) - DAYS + 1;
  const since = firstDay * DAY - offset;
  const isRedeemed = eq(vouchers.outcome, "redeemed");

  async function countByDay(seconds: SQLWrapper, which: SQL | undefined): Promise<Map<number, number>> {
    const day = sql`(${seconds} + ${offset}) / ${DAY}`.mapWith(Number);
    const rows = await db.select({ day, count: count() }).from(vouchers).where(which).groupBy(sql`1`);
    return new Map(rows.map((row) => [row.day, row.count]));
  }
  const issued = await countByDay(
    sql`floor(date_part('epoch', ${vouchers.createdAt}))::bigint`,
    and(isIssued, gte(vouchers.createdAt, new Date(since * 1000))),
  );
  const redeemed = await countByDay(vouchers.outcomeTime, and(isRedeemed, gte(vouchers.outcomeTime, since)));
  const isYours = caller.address ? eq(tokens.addedBy, caller.address) : sql`false`;
  const yours = db.select({ address: tokens.address }).from(tokens).where(isYours);

  return {
    tokens: await db.$count(tokens, not(isStopped(tokens.chainId, tokens.address))),
    campaigns: await db.$count(campaigns),
    vouchers: await db.$count(vouchers, isIssued),
    redeemed: await db.$count(vouchers, isRedeemed),
    yours: {
      tokens: await db.$count(tokens, isYours),
      campaigns: await db.$count(campaigns, inArray(campaigns.contract, yours)),
      redeemed: await db.$count(vouchers, and(isRedeemed, inArray(vouchers.contract, yours))),
    },
    days: Array.from({ length: DAYS }, (_, index) => firstDay + index).map((day) => ({
      day: toIso(day * DAY).slice(0, 10),
      issued: issued.get(day) ?? 0,
      redeemed: redeemed.get(day) ?? 0,
    })),
  };
}
