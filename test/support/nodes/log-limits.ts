import { numberToHex } from "viem";
import { behaviour, errorReply, type Reply } from "./behaviour.ts";
import { asksForLogRange, rangeOf } from "./block-params.ts";

type Excess = { limit: number; from: number; to: number };

const span = (from: number, to: number) => `[${numberToHex(from)}, ${numberToHex(to)}]`;

const RANGE_REFUSALS = {
  alchemy: ({ limit, from }) => ({
    status: 400,
    ...errorReply(
      `Under the Free tier plan, you can make eth_getLogs requests with up to a ${limit} block range. Based on your parameters, this block range should work: ${span(from, from + limit - 1)}. Upgrade to PAYG for expanded block range.`,
      -32600,
    ),
  }),
  infura: ({ limit, from, to }) => errorReply(`range ${to - from} exceeds limit of ${limit}`, -32602),
  quicknode: ({ limit }) => ({
    status: 413,
    ...errorReply(`eth_getLogs is limited to a ${limit.toLocaleString("en")} range`, -32614),
  }),
  reth: ({ limit }) => errorReply(`query exceeds max block range ${limit}`, -32602),
  erigon: ({ limit }) => errorReply(`query block range exceeds server limit, narrow your filter: ${limit}`),
  /** The code is the one that Infura gives to a rate limit. */
  "polygon cdk": ({ limit }) => errorReply(`block range too large, max range: ${limit}`, -32005),
  /** The cause is only in `data`. */
  tenderly: ({ limit, from, to }) =>
    errorReply("invalid params", -32602, {
      payload: `range ${to - from} is bigger than range limit ${limit}`,
    }),
} satisfies Record<string, (excess: Excess) => Reply>;

export const rangeLimitStyles = Object.keys(RANGE_REFUSALS) as (keyof typeof RANGE_REFUSALS)[];

/** `eth_getLogs` may span at most `blocks` blocks. */
export function logRangeLimit({ blocks = 1000, style = "reth" as keyof typeof RANGE_REFUSALS } = {}) {
  const self = { blocks, style, refused: 0 };
  return behaviour(self, async (call, next, node) => {
    if (!asksForLogRange(call)) return next(call);
    const { from, to } = rangeOf(call.params[0], await node.head());
    if (to - from < self.blocks) return next(call);
    self.refused++;
    return RANGE_REFUSALS[self.style]({ limit: self.blocks, from, to });
  });
}

/** geth's `rpc.logquerylimit`: the most addresses in a filter, and the most topics at one position. */
export function logAddressLimit({ addresses = 1000 } = {}) {
  const self = { addresses, refused: 0 };
  return behaviour(self, (call, next) => {
    if (call.method !== "eth_getLogs") return next(call);
    const { address, topics } = call.params[0];
    if ([address, ...(topics ?? [])].every((list) => [list].flat().length <= self.addresses))
      return next(call);
    self.refused++;
    return errorReply("exceed max addresses or topics per search position");
  });
}

/** Here `to` is the last block whose logs still fit. */
const RESULT_REFUSALS = {
  infura: ({ limit, from, to }) =>
    errorReply(
      `query returned more than ${limit} results. Try with this block range ${span(from, to)}.`,
      -32005,
    ),
  alchemy: ({ from, to }) => ({
    status: 400,
    ...errorReply(
      `Log response size exceeded. You can make eth_getLogs requests with up to a 2K block range and no limit on the response size, or you can request any block range with a cap of 10K logs in the response. Based on your parameters and the response size limit, this block range should work: ${span(from, to)}`,
      -32602,
    ),
  }),
  reth: ({ limit, from, to }) =>
    errorReply(`query exceeds max results ${limit}, retry with the range ${from}-${to}`, -32602),
} satisfies Record<string, (excess: Excess) => Reply>;

/** `eth_getLogs` may give at most `logs` logs, even for one block. */
export function logResultLimit({ logs = 10_000, style = "infura" as keyof typeof RESULT_REFUSALS } = {}) {
  const self = { logs, style, refused: 0 };
  return behaviour(self, async (call, next) => {
    const reply = await next(call);
    if (call.method !== "eth_getLogs" || !(reply.result?.length > self.logs)) return reply;
    self.refused++;
    const from = Number(reply.result[0].blockNumber);
    const to = Math.max(from, Number(reply.result[self.logs].blockNumber) - 1);
    return RESULT_REFUSALS[self.style]({ limit: self.logs, from, to });
  });
}

/** No reply of any method may be larger than `bytes`, in the words of reth's JSON-RPC server. */
export function replySizeLimit({ bytes = 10 * 2 ** 20 } = {}) {
  const self = { bytes, refused: 0 };
  return behaviour(self, async (call, next) => {
    const reply = await next(call);
    if (JSON.stringify(reply).length <= self.bytes) return reply;
    self.refused++;
    return errorReply("Response is too big", -32008, `Exceeded max limit of ${self.bytes}`);
  });
}
