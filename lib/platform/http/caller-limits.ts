import { limits } from "../../protocol/limits.ts";
import type { Caller } from "../auth/caller.ts";
import type { Config } from "../config/config.ts";
import { CLIENT_HEADER } from "./client-address.ts";
import type { RateLimiter } from "./rate-limiter.ts";

type Parts = { config: Config; rates: RateLimiter };

/**
 * Requests are counted against the client's IP address. Only a base access token has a limit of its own, because anyone
 * can make a wallet, and derived access tokens are handed to browsers.
 */
function allowanceOf(
  { rateLimit }: Config,
  { headers }: Request,
  { accessToken }: Caller,
): { key: string; limit: number } {
  return accessToken && !accessToken.isDerived
    ? { key: accessToken.id, limit: rateLimit * limits.accessTokenRateFactor }
    : { key: headers.get(CLIENT_HEADER) ?? "", limit: rateLimit };
}

export function assertWithinRateLimit({ config, rates }: Parts, request: Request, caller: Caller): void {
  if (caller.isOperator) return;
  const { key, limit } = allowanceOf(config, request, caller);
  const refusal = rates.count(key, limit);
  if (refusal) throw refusal;
}

/**
 * Makes one request's `countNodeRequests`. The relayer shares the provider's quota with every caller, and a few routes
 * turn one request into dozens. Each caller has an allowance of its own, so that nobody can use up another's.
 */
export function nodeRequestCounter(
  { config, rates }: Parts,
  request: Request,
  caller: Caller,
): (requests: number) => void {
  return (requests) => {
    if (caller.isOperator || requests === 0) return;
    const { key, limit } = allowanceOf(config, request, caller);
    const counted = { requests, what: "requests to a chain's node" };
    const refusal = rates.count(`node ${key}`, limit * limits.nodeRequestFactor, counted);
    if (refusal) throw refusal;
  };
}
