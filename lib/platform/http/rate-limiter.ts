import { and, eq, lt, sql } from "drizzle-orm";
import type { Logger } from "pino";
import { AppError } from "../../protocol/errors.ts";
import { MINUTE, nowSeconds } from "../../protocol/time.ts";
import { anyOf, insertMany } from "../db/bulk.ts";
import type { OpenDatabase } from "../db/database.ts";
import { IDLE_MS, startLoop } from "../jobs/loop.ts";
import { requestCounts } from "./schema.ts";

export type RateLimiter = {
  /**
   * Counts `requests` requests, or one. If the caller has already made `limit` requests in this minute, it counts
   * nothing and returns the error to send, which calls the requests `what`.
   */
  count(caller: string, limit: number, counted?: { requests: number; what: string }): AppError | undefined;
  stop(): Promise<void>;
};

const thisMinute = (): number => Math.floor(nowSeconds() / MINUTE);

/** Decides from memory, so that a flood costs the database nothing. Instances add up their counts each second. */
export function startRateLimiter({ db, isShared }: OpenDatabase, log: Logger): RateLimiter {
  let window = { minute: 0, counts: new Map<string, { known: number; unsent: number }>() };

  async function syncCounts(): Promise<number> {
    const { minute, counts } = window;
    const rows = [...counts]
      .filter(([, { unsent }]) => unsent > 0)
      .map(([caller, { unsent }]) => ({ minute, caller, count: unsent }));
    if (rows.length === 0) return IDLE_MS;
    // Rows are written in a fixed order, so that two instances cannot deadlock.
    rows.sort((one, other) => (one.caller < other.caller ? -1 : 1));
    await db.delete(requestCounts).where(lt(requestCounts.minute, minute - 1));
    await insertMany(
      db,
      requestCounts,
      rows,
      sql`on conflict (minute, caller) do update set count = request_counts.count + excluded.count`,
    );
    const sent = new Map(rows.map(({ caller, count }) => [caller, count]));
    const totals = await db
      .select()
      .from(requestCounts)
      .where(and(eq(requestCounts.minute, minute), anyOf(requestCounts.caller, [...sent.keys()])));
    for (const { caller, count } of totals)
      counts.set(caller, {
        known: count,
        unsent: (counts.get(caller)?.unsent ?? 0) - (sent.get(caller) ?? 0),
      });
    return IDLE_MS;
  }

  const loop = isShared ? startLoop("Sharing request counts", log, syncCounts) : undefined;
  return {
    count(caller, limit, { requests, what } = { requests: 1, what: "requests" }) {
      if (window.minute !== thisMinute()) window = { minute: thisMinute(), counts: new Map() };
      const { known = 0, unsent = 0 } = window.counts.get(caller) ?? {};
      if (known + unsent < limit) return void window.counts.set(caller, { known, unsent: unsent + requests });
      const retryAfter = MINUTE - (nowSeconds() % MINUTE);
      return new AppError(
        "rate_limited",
        `That is over the limit of ${limit} ${what} a minute. Try again in ${retryAfter} s.`,
        { retryAfter },
      );
    },
    stop: async () => loop?.stop(),
  };
}
