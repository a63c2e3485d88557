import { type Address, formatLog, type Hex, numberToHex } from "viem";
import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";
import type { MinedLog } from "./handler.ts";

export type LogFilter = { address: Address[]; topics?: (Hex | Hex[] | null)[] };

/** Reads from block `from` as far toward `last` as the node allows in one request. */
export type LogPager = (
  filter: LogFilter,
  from: number,
  last: number,
) => Promise<{ logs: MinedLog[]; to: number }>;

const FIRST_SPAN = 2_000;
const FULL_PAGE = 2_000;

/** A node that is behind may answer with only the logs that it has, so each is first asked how far it is. */
async function askNodes(
  { name, nodes }: Chain,
  filter: LogFilter,
  from: number,
  to: number,
): Promise<MinedLog[]> {
  const range = { fromBlock: numberToHex(from), toBlock: numberToHex(to) };
  let failure: unknown;
  for (const node of nodes) {
    try {
      if ((await node.getBlockNumber()) < to) continue;
      const logs = await node.request({ method: "eth_getLogs", params: [{ ...filter, ...range }] });
      return logs.map((log) => formatLog(log) as MinedLog);
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure ?? new AppError("chain_unavailable", `${name} has not reached block ${to} yet. Try again.`);
}

/** Nodes cap ranges and results, each in its own words, so any failure halves the range. */
export function logPager(chain: Chain): LogPager {
  let span = FIRST_SPAN;

  return async (filter, from, last) => {
    if (filter.address.length === 0) return { logs: [], to: last };
    for (;;) {
      const to = Math.min(last, from + span - 1);
      const blocks = to - from + 1;
      try {
        const logs = await askNodes(chain, filter, from, to);
        if (logs.length > FULL_PAGE) span = Math.ceil(blocks / 2);
        else if (blocks === span) span = Math.ceil(span * 1.25);
        return { logs, to };
      } catch (error) {
        if (blocks === 1) throw error;
        span = Math.ceil(blocks / 2);
      }
    }
  };
}

/** Every matching log in a range, for a question that is asked once and not followed. */
export async function readLogs(
  chain: Chain,
  filter: LogFilter,
  from: number,
  last: number,
): Promise<MinedLog[]> {
  const readPage = logPager(chain);
  const pages: MinedLog[][] = [];
  for (let next = from; next <= last; ) {
    const { logs, to } = await readPage(filter, next, last);
    pages.push(logs);
    next = to + 1;
  }
  return pages.flat();
}
