import { setTimeout as sleep } from "node:timers/promises";
import { http } from "viem";
import { isRateLimit, isUnreachable, retryAfterMs } from "./failures.ts";

/** Thrown in place of an answer once an asker's time or requests are used up. Its cause is the last rate limit. */
export class OutOfPatience extends Error {}

export type PatientAsker = {
  ask<Result>(method: string, ...params: unknown[]): Promise<Result>;
  /** The node's first refusal for our rate, if there was one. */
  rateLimit(): unknown;
};

export type Patience = { ms: number; requests: number };

const REQUEST_MS = 10_000;
const FIRST_REST_MS = 500;
const RETRY_MS = 150;

/** Asks one node, and no spare in its place. It waits out a rate limit if that fits within its patience. */
export function patientAsker(url: string, patience: Patience): PatientAsker {
  const { request } = http(url, { retryCount: 0, timeout: Math.min(REQUEST_MS, patience.ms) })({});
  const deadline = Date.now() + patience.ms;
  let [requests, restUntil] = [0, 0];
  let firstLimit: unknown;

  async function ask<Result>(method: string, ...params: unknown[]): Promise<Result> {
    for (let attempt = 0; ; attempt++) {
      if (Math.max(restUntil, Date.now()) > deadline || requests >= patience.requests)
        throw new OutOfPatience("The node took too long to answer.", { cause: firstLimit });
      if (restUntil > Date.now()) await sleep(restUntil - Date.now());
      requests++;
      try {
        return (await request({ method, params })) as Result;
      } catch (error) {
        if (isRateLimit(error)) {
          firstLimit ??= error;
          restUntil = Date.now() + (retryAfterMs(error) ?? FIRST_REST_MS * 2 ** attempt);
        } else if (attempt === 0 && isUnreachable(error)) restUntil = Date.now() + RETRY_MS;
        else throw error;
      }
    }
  }
  return { ask, rateLimit: () => firstLimit };
}
