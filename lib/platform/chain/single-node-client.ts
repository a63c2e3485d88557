import { setTimeout as sleep } from "node:timers/promises";
import { http } from "viem";
import { isRateLimit, isUnreachable, retryAfterMs } from "./failures.ts";

/** Thrown once a client has used up its time or its requests. Its cause is the first rate limit error, if any. */
export class RequestBudgetError extends Error {}

export type SingleNodeClient = {
  ask<Result>(method: string, ...params: unknown[]): Promise<Result>;
  /** The node's first rate limit error, if there was one. */
  rateLimit(): unknown;
};

/** The total time and the total number of requests that a client may use. */
type RequestBudget = { ms: number; requests: number };

const REQUEST_TIMEOUT_MS = 10_000;
const FIRST_BACKOFF_MS = 500;
const RETRY_MS = 150;

/** A client for checking one node, with no failover. It waits out a rate limit if its budget allows. */
export function singleNodeClient(url: string, budget: RequestBudget): SingleNodeClient {
  const { request } = http(url, { retryCount: 0, timeout: Math.min(REQUEST_TIMEOUT_MS, budget.ms) })({});
  const deadline = Date.now() + budget.ms;
  let [requests, backoffUntil] = [0, 0];
  let firstRateLimit: unknown;

  async function ask<Result>(method: string, ...params: unknown[]): Promise<Result> {
    for (let attempt = 0; ; attempt++) {
      if (Math.max(backoffUntil, Date.now()) > deadline || requests >= budget.requests)
        throw new RequestBudgetError("The node took too long to answer.", { cause: firstRateLimit });
      if (backoffUntil > Date.now()) await sleep(backoffUntil - Date.now());
      requests++;
      try {
        return (await request({ method, params })) as Result;
      } catch (error) {
        if (isRateLimit(error)) {
          firstRateLimit ??= error;
          backoffUntil = Date.now() + (retryAfterMs(error) ?? FIRST_BACKOFF_MS * 2 ** attempt);
        } else if (attempt === 0 && isUnreachable(error)) backoffUntil = Date.now() + RETRY_MS;
        else throw error;
      }
    }
  }
  return { ask, rateLimit: () => firstRateLimit };
}
