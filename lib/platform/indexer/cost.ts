import { DAY } from "../../protocol/time.ts";

/** How often the indexer looks at a live chain while nobody is waiting. */
export const IDLE_POLL_SECONDS = 30;

/** A poll reads the head, the confirmed block, and the previous confirmed block to check for a reorg. */
const HEADERS_PER_POLL = 3;

type ChainLoad = {
  blockSeconds: number;
  /** The most blocks that the node reads logs for at once. */
  logRange: number;
  contracts: number;
  addressesPerFilter: number;
  lagSeconds?: number;
};

/** What an idle server asks of one chain's node. */
export function idleRequestsPerDay(load: ChainLoad): number {
  const { blockSeconds, logRange, contracts, addressesPerFilter, lagSeconds = 120 } = load;
  const blocksPerPoll = IDLE_POLL_SECONDS / blockSeconds;
  const unsettledBlocks = (lagSeconds + 2 * IDLE_POLL_SECONDS) / blockSeconds;
  // Where one request cannot cover the blocks that a lagging node may lack, each page of them is read again later.
  const pages = unsettledBlocks <= logRange ? 1 : 1 + (2 * blocksPerPoll) / logRange;
  const filters = Math.ceil(contracts / addressesPerFilter);
  return Math.ceil((DAY / IDLE_POLL_SECONDS) * (HEADERS_PER_POLL + pages * filters));
}
