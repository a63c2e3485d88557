import { causesOf } from "../../protocol/causes.ts";
import { retryWhen } from "./retry-when.ts";

/** Free plans count requests by the second, and viem's own retries are over in about one. */
const PAUSES_MS = [1_000, 2_000, 4_000, 8_000];

/** Such as "over rate limit" (Base) and "project ID request rate exceeded" (Infura), which come with HTTP 200. */
const RATE_LIMITED = /rate.?limit|request rate|too many requests/i;

export const isRateLimit = (error: unknown): boolean =>
  causesOf(error).some(
    ({ name, status, code, details }) =>
      status === 429 ||
      code === 429 ||
      (name === "RpcRequestError" && code !== 3 && RATE_LIMITED.test(String(details))),
  );

/** Repeats a request for as long as the provider asks us to slow down, for up to a quarter of a minute. */
export function retryRateLimits<Value>(ask: () => Promise<Value>): Promise<Value> {
  return retryWhen(isRateLimit, PAUSES_MS, ask);
}
