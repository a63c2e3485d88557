import { behaviour, errorReply, type Reply } from "./behaviour.ts";

const ALCHEMY =
  "Your app has exceeded its compute units per second capacity. If you have retries enabled, you can safely ignore this message.";

const REFUSALS = {
  /** A gateway's own page, with no JSON. */
  gateway: { status: 429, text: "Too Many Requests" },
  alchemy: { status: 429, ...errorReply(ALCHEMY, 429) },
  "alchemy in body": errorReply(ALCHEMY, 429),
  "infura in body": errorReply("project ID request rate exceeded", -32005, {
    rate: { allowed_rps: 10, backoff_seconds: 1, current_rps: 12 },
  }),
  "base in body": errorReply("over rate limit", -32016),
} satisfies Record<string, Reply>;

export type RateLimitStyle = keyof typeof REFUSALS;

/**
 * Refuses the calls beyond `perSecond`; with the default of 0, every call. `retryAfter` adds that header, in seconds.
 * `refused` counts the refusals, and `impatient` the calls that came well before a `Retry-After` had passed.
 */
export function rateLimit({
  perSecond = 0,
  style = "alchemy" as RateLimitStyle,
  retryAfter = undefined as number | undefined,
  methods = /./,
} = {}) {
  const self = { perSecond, style, retryAfter, methods, refused: 0, impatient: 0 };
  let served: number[] = [];
  let quiet = { from: 0, until: 0 };
  return behaviour(self, (call, next) => {
    if (!self.methods.test(call.method)) return next(call);
    const now = Date.now();
    if (now > quiet.from && now < quiet.until) self.impatient++;
    served = served.filter((time) => time > now - 1000);
    if (served.length < self.perSecond) {
      served.push(now);
      return next(call);
    }
    self.refused++;
    if (self.retryAfter === undefined) return REFUSALS[self.style];
    // Calls in the first 500 ms may have been sent before the header arrived, so they do not count as early.
    if (now >= quiet.until) quiet = { from: now + 500, until: now + self.retryAfter * 1000 - 50 };
    return { ...REFUSALS[self.style], headers: { "retry-after": `${self.retryAfter}` } };
  });
}

/** A plan whose requests are used up. Waiting a moment does not help. */
export function quotaSpent({ style = "alchemy" as "alchemy" | "infura" } = {}) {
  const self = { style };
  return behaviour(self, () =>
    self.style === "alchemy"
      ? { status: 429, ...errorReply("Monthly capacity limit exceeded.", 429) }
      : { status: 429, ...errorReply("daily request count exceeded, request rate limited", -32005) },
  );
}
