import { and, count, eq, gte, inArray, type SQL, sql } from "drizzle-orm";
import type { Caller } from "../../platform/auth/caller.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Overview } from "../../protocol/api/server.ts";
import { DAY, MINUTE, nowSeconds, toIso } from "../../protocol/time.ts";
import { campaigns } from "../campaigns/schema.ts";
import { tokens } from "../tokens/schema.ts";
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
  const dayOf = (seconds: SQL): SQL<number> => sql`floor((${seconds} + ${offset}) / ${DAY})`.mapWith(Number);
  const isRedeemed = eq(vouchers.outcome, "redeemed");
  const issued = await countByDay(db, dayOf(sql`extract(epoch from ${vouchers.createdAt})`), firstDay);
  const redeemed = await countByDay(
    db,
    dayOf(sql`case when ${isRedeemed} then ${vouchers.outcomeTime} end`),
    firstDay,
  );
  const isYours = caller.address ? eq(tokens.addedBy, caller.address) : sql`false`;
  const yours = db.select({ address: tokens.address }).from(tokens).where(isYours);

  return {
    tokens: await db.$count(tokens),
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

async function countByDay(db: Database, day: SQL<number>, firstDay: number): Promise<Map<number, number>> {
  const rows = await db
    .select({ day, count: count() })
    .from(vouchers)
    .where(and(isIssued, gte(day, firstDay)))
    .groupBy(sql`1`);
  return new Map(rows.map((row) => [row.day, row.count]));
}
