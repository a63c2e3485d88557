import { idleRequestsPerDay } from "../../../lib/platform/indexer/cost.ts";
import { formatNumber } from "./format.ts";

export type Load = Parameters<typeof idleRequestsPerDay>[0];

/** From the providers' price lists: a plan's daily units, the units for a block or a log request, and its log range. */
const FREE_PLANS = [
  { name: "Alchemy's (30M units a month)", perDay: 1_000_000, block: 20, logs: 60, logRange: 10 },
  { name: "Infura's (3M credits a day)", perDay: 3_000_000, block: 80, logs: 255, logRange: 10_000 },
];

/** How much of each well-known free plan an idle server uses on this chain, at that plan's own log range. */
export function describeFreePlans(load: Load): string {
  const forBlocks = idleRequestsPerDay({ ...load, contracts: 0 });
  const uses = FREE_PLANS.map(({ name, perDay, block, logs, logRange }) => {
    const forLogs = idleRequestsPerDay({ ...load, logRange, addressesPerFilter: 1_000 }) - forBlocks;
    const share = (forBlocks * block + forLogs * logs) / perDay;
    return `${formatNumber(Math.round(100 * share))}% of ${name}${share > 1 ? ", which is not enough," : ""}`;
  });
  return `An idle server would use about ${uses.join(" and ")}`.replace(
    /,?$/,
    ". Visitors and relays add to that.",
  );
}
