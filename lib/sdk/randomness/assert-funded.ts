import type { Address } from "viem";
import { AppError } from "../../protocol/errors.ts";
import { describeShortfall } from "../../protocol/randomness/describe-shortfall.ts";
import type { Requester } from "../requester.ts";

/**
 * Chainlink accepts a request that cannot be paid for, and drops it a day later, so a simulation does not find a
 * shortfall. The error's `details` hold the amounts.
 */
export async function assertFunded(request: Requester, chainId: number, consumer: Address): Promise<void> {
  const funding = await request("GET /api/v1/randomness/consumers/:address/funding", {
    params: { address: consumer },
    query: { chainId },
  });
  if (funding.shortfall !== "0") throw new AppError("invalid_request", describeShortfall(funding), funding);
}
