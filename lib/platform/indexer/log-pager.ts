import { type Address, formatLog, type Hex, numberToHex, type RpcLog, zeroAddress } from "viem";
import type { Chain } from "../chain/chains.ts";
import {
  isBehind,
  isNodeFailure,
  isPruned,
  isRateLimit,
  isTimeout,
  isUnreachable,
} from "../chain/failures.ts";
import type { MinedLog } from "./handler.ts";

export type LogFilter = { address: Address[]; topics?: (Hex | Hex[] | null)[] };

/** The range includes both ends. */
export type BlockRange = { from: number; to: number };

/** A lagging node may have left out the logs of the page's last blocks: see `completeUpTo`. */
export type LogPage = BlockRange & { logs: MinedLog[] };

/** The node serves this range, but not for this filter: it names too many addresses, or they logged too much. */
export class FilterRefused extends Error {
  override readonly name = "FilterRefused";
  readonly range: BlockRange;

  constructor(range: BlockRange, cause: unknown) {
    super(`The logs of blocks ${range.from} to ${range.to} were refused.`, { cause });
    this.range = range;
  }

  /** The launcher and each of Next's bundles hold their own copy of this class, so `instanceof` goes by name. */
  static override [Symbol.hasInstance](value: unknown): value is FilterRefused {
    return value instanceof Error && value.name === "FilterRefused";
  }
}

/** A node that times out on this few blocks is not slow because of the range. */
const SLOW_NODE_BLOCKS = 500;

export const lengthOf = ({ from, to }: BlockRange): number => to - from + 1;

/** True for a failure that says nothing about the request, so that a smaller one would fare no better. */
export const isTransientFailure = (error: unknown): boolean =>
  !(error instanceof FilterRefused) && (isRateLimit(error) || isBehind(error) || isUnreachable(error));

async function getLogs({ pool }: Chain, filter: LogFilter, { from, to }: BlockRange): Promise<MinedLog[]> {
  const params = [{ ...filter, fromBlock: numberToHex(from), toBlock: numberToHex(to) }];
  const logs = (await pool.request(
    { method: "eth_getLogs", params },
    { block: to, exists: true },
  )) as RpcLog[];
  const byPosition = new Map(
    logs.map((log) => [`${log.blockNumber} ${log.transactionHash} ${log.logIndex}`, log]),
  );
  return [...byPosition.values()]
    .map((log) => formatLog(log) as MinedLog)
    .filter(({ removed, blockNumber }) => !removed && blockNumber >= from && blockNumber <= to)
    .sort((one, other) => Number(one.blockNumber - other.blockNumber) || one.logIndex - other.logIndex);
}

/**
 * Reads as much of one end of a range as the node allows in one request. Nodes word their limits in too many ways to
 * parse, so after a refusal the same range is asked for an address with no logs. That tells whether the range or the
 * filter is at fault.
 */
export async function readPage(
  chain: Chain,
  filter: LogFilter,
  wanted: BlockRange,
  end: "oldest" | "newest",
  maxBlocks = Number.POSITIVE_INFINITY,
): Promise<LogPage> {
  const limits = chain.logLimits;
  let refused: number | undefined;
  for (let blocks = Math.min(lengthOf(wanted), limits.blocks(), maxBlocks); ; ) {
    const from = end === "oldest" ? wanted.from : wanted.to - blocks + 1;
    const range = { from, to: from + blocks - 1 };
    try {
      const logs = await getLogs(chain, filter, range);
      limits.answered(blocks, refused);
      return { ...range, logs };
    } catch (error) {
      if (!isNodeFailure(error) || isRateLimit(error) || isBehind(error)) throw error;
      const rangeError = await getLogs(chain, { address: [zeroAddress] }, range).then(
        () => undefined,
        (cause: unknown) => cause,
      );
      if (!rangeError) throw new FilterRefused(range, error);
      const smallest = isTimeout(rangeError) ? SLOW_NODE_BLOCKS : 1;
      if (blocks <= smallest || isTransientFailure(rangeError)) throw rangeError;
      refused = isPruned(rangeError) ? refused : blocks;
      blocks = limits.smallerThan(blocks);
    }
  }
}

/**
 * Returns the block up to which a page is known to be complete. A lagging node cuts a range short at its own head, so
 * it has every block up to the last log that it returned, and every settled block. The rest of the page has no log.
 */
export function completeUpTo({ from, to, logs }: LogPage, settled: number): number {
  return Math.max(from - 1, Number(logs.at(-1)?.blockNumber ?? -1), Math.min(to, settled));
}

/** Yields each page of a range, from one end. It is for one-off lookups, outside the indexer's loops. */
export async function* readPages(
  chain: Chain,
  filter: LogFilter,
  range: BlockRange,
  end: "oldest" | "newest",
): AsyncGenerator<LogPage> {
  let maxBlocks = Number.POSITIVE_INFINITY;
  for (let rest = range; rest.from <= rest.to && filter.address.length > 0; ) {
    try {
      const page = await readPage(chain, filter, rest, end, maxBlocks);
      yield page;
      rest = end === "oldest" ? { ...rest, from: page.to + 1 } : { ...rest, to: page.from - 1 };
      maxBlocks = Math.ceil(maxBlocks * 1.5);
    } catch (error) {
      if (!(error instanceof FilterRefused) || lengthOf(error.range) === 1) throw error;
      maxBlocks = Math.ceil(lengthOf(error.range) / 2);
    }
  }
}

/** Every matching log in a range. The answer is proof only up to the chain's newest settled block. */
export async function readLogs(
  chain: Chain,
  filter: LogFilter,
  from: number,
  to: number,
): Promise<MinedLog[]> {
  const pages: MinedLog[][] = [];
  for await (const { logs } of readPages(chain, filter, { from, to }, "oldest")) pages.push(logs);
  return pages.flat();
}
