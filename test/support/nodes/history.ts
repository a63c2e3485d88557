import { keccak256, numberToHex, pad } from "viem";
import { behaviour, errorReply, type Json } from "./behaviour.ts";
import {
  asksForLogRange,
  blockOf,
  isHash,
  numberOf,
  rangeOf,
  readsState,
  withRange,
} from "./block-params.ts";

const NO_STATE = {
  /** With its path scheme, the default. */
  geth: (root: string) => `historical state ${root} is not available`,
  "geth with hashes": (root: string) => `missing trie node ${root} (path ) state 0x${root} is not available`,
  reth: (_: string, block: number) => `state at block #${block + 1} is pruned`,
};

/** A full node, which has the state of only its newest `blocks` blocks. */
export function prunedState({ blocks = 128, style = "geth" as keyof typeof NO_STATE } = {}) {
  const self = { blocks, style, refused: 0 };
  return behaviour(self, async (call, next, node) => {
    const block = readsState(call) ? blockOf(call) : undefined;
    if (!block || block === "latest" || block === "pending") return next(call);
    const byName = isHash(block) ? "eth_getBlockByHash" : "eth_getBlockByNumber";
    const number =
      numberOf(block) ?? Number((await next({ method: byName, params: [block, false] })).result?.number);
    if (!(number <= (await node.head()) - self.blocks)) return next(call);
    self.refused++;
    return errorReply(NO_STATE[self.style](keccak256(numberToHex(number)).slice(2), number));
  });
}

/** A node that has dropped the blocks, receipts and logs before block `before` (EIP-4444). */
export function prunedHistory({ before }: { before: number }) {
  const self = { before, refused: 0 };
  return behaviour(self, async (call, next) => {
    const asked = asksForLogRange(call) ? call.params[0].fromBlock : blockOf(call);
    // geth takes `earliest` to mean the first block that it has.
    const block = asked === "earliest" ? numberToHex(self.before) : asked;
    if (!readsState(call) && Number(numberOf(block)) < self.before) {
      self.refused++;
      return errorReply("pruned history unavailable", 4444);
    }
    if (asked === "earliest" && call.method === "eth_getBlockByNumber")
      return next({ ...call, params: [block, call.params[1]] });
    const reply = await next(call);
    const isGone =
      /^eth_getTransaction(Receipt|ByHash)$/.test(call.method) &&
      Number(reply.result?.blockNumber ?? Number.NaN) < self.before;
    return isGone ? { result: null } : reply;
  });
}

const EMPTY_STATE: Record<string, string> = {
  eth_call: "0x",
  eth_getCode: "0x",
  eth_getStorageAt: pad("0x0"),
};

/**
 * For a test node that starts at a high block (`firstBlock`): the blocks before that one exist, `blockSeconds` apart,
 * and are empty. List it last, so that limits and pruning apply to those blocks too. Hardhat's simulator cannot tell its
 * `firstBlock`, so give it here as well.
 */
export function emptyEarlierBlocks({ blockSeconds = 2, firstBlock = undefined as number | undefined } = {}) {
  const self = { blockSeconds };
  let genesis: Json;
  const hashOf = (number: number) => keccak256(numberToHex(number, { size: 32 }));
  return behaviour(
    self,
    async (call, next, node) => {
      const first = Number(genesis.number);
      if (asksForLogRange(call) && Number(numberOf(call.params[0].fromBlock)) < first) {
        const { to } = rangeOf(call.params[0], await node.head());
        return to < first ? { result: [] } : next(withRange(call, first, to));
      }
      const number = numberOf(blockOf(call));
      if (number === undefined || number >= first) return next(call);
      if (readsState(call)) return { result: EMPTY_STATE[call.method] ?? "0x0" };
      if (call.method === "eth_getBlockReceipts") return { result: [] };
      if (call.method !== "eth_getBlockByNumber") return next(call);
      const timestamp = Math.floor(Number(genesis.timestamp) - (first - number) * self.blockSeconds);
      return {
        result: {
          ...genesis,
          number: numberToHex(number),
          hash: hashOf(number),
          parentHash: number === 0 ? pad("0x0") : hashOf(number - 1),
          timestamp: numberToHex(Math.max(0, timestamp)),
        },
      };
    },
    async (node) => {
      genesis = await node.ask(
        "eth_getBlockByNumber",
        firstBlock ? numberToHex(firstBlock) : "earliest",
        false,
      );
    },
  );
}

/** geth after a start: until its index is built, a transaction that it cannot find is an error instead of null. */
export const indexingTransactions = () =>
  behaviour({}, async (call, next) => {
    const reply = await next(call);
    const isMissing = /^eth_getTransaction(Receipt|ByHash)$/.test(call.method) && reply.result === null;
    const words = "transaction indexing is in progress";
    return isMissing ? errorReply(words, -32000, words) : reply;
  });
