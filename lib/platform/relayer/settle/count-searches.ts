import type { RelayHooks } from "../context.ts";

type Parts = { relayHooks: RelayHooks; countNodeRequests(requests: number): void };

/** About what a search of the logs asks of a node, if it finds nothing. */
const REQUESTS_PER_SEARCH = 40;

/**
 * Counts each search of the logs for a spent id against the route's caller. Payments do not use this, because they are
 * checked in shared batches, where one caller's limit would refuse the others. The relayer's own searches do not either.
 */
export function countingSearches<Given extends Parts>(parts: Given): Given {
  const findSpends: RelayHooks["findSpends"] = (chain, contract, oneTimeIds, indexed) => {
    if (oneTimeIds.length > 0) parts.countNodeRequests(REQUESTS_PER_SEARCH + oneTimeIds.length);
    return parts.relayHooks.findSpends(chain, contract, oneTimeIds, indexed);
  };
  return { ...parts, relayHooks: { ...parts.relayHooks, findSpends } };
}
