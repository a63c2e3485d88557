import { keccak256, zeroHash } from "viem";
import { answerAt, type LogsPastHead } from "./answer-at.ts";
import { behaviour, isSend } from "./behaviour.ts";
import { blockOf } from "./block-params.ts";
import { seededRandom } from "./seeded-random.ts";

/**
 * One URL with several nodes behind it: `share` of the calls (0 to 1) reach one that is `blocks` and `seconds` behind.
 * That node reads old state, so the lag must fit in the states that the test node keeps.
 */
export function loadBalanced({
  share = 0.2,
  blocks = 0,
  seconds = 0,
  logs = "cut" as LogsPastHead,
  seed = 1,
}) {
  const roll = seededRandom(seed);
  const self = { share, blocks, seconds, logs, lagged: 0 };
  let first = 0;
  return behaviour(
    self,
    async (call, next, node) => {
      if (roll() >= self.share * 100) return next(call);
      self.lagged++;
      const head = Math.max(first, (await node.headBefore(self.seconds)) - self.blocks);
      return answerAt({ head, logs: self.logs }, call, next, node);
    },
    async (node) => {
      first = Number((await node.ask("eth_getBlockByNumber", "earliest", false)).number);
      await node.watch();
    },
  );
}

/**
 * A node that stopped following the chain at `head` (by default, where the chain is now) and still answers.
 * Having no peers, it accepts transactions and passes none on, unless `passesOn` is set.
 */
export function frozenHead({
  head = undefined as number | undefined,
  logs = "cut" as LogsPastHead,
  passesOn = false,
} = {}) {
  const self = { head, logs, passesOn };
  return behaviour(
    self,
    async (call, next, node) => {
      if (isSend(call) && !self.passesOn) return { result: keccak256(call.params[0]) };
      self.head ??= await node.head();
      return answerAt({ head: self.head, logs: self.logs }, call, next, node);
    },
    async (node) => {
      self.head ??= await node.head();
    },
  );
}

/**
 * Base's flashblocks: for `seconds`, a transaction has a receipt with a block hash of zeros, and only `pending` has
 * its state. Its block, its logs and the state at `latest` come after that.
 */
export function earlyReceipts({ seconds = 2 } = {}) {
  const self = { seconds };
  return behaviour(
    self,
    async (call, next, node) => {
      if (blockOf(call) === "pending" || isSend(call)) return next(call);
      if (!/^eth_getTransaction(Receipt|ByHash)$/.test(call.method))
        return answerAt({ head: await node.headBefore(self.seconds), logs: "refuse" }, call, next, node);
      const reply = await next(call);
      const { result } = reply;
      if (!result?.blockNumber || Number(result.blockNumber) <= (await node.headBefore(self.seconds)))
        return reply;
      const logs = result.logs?.map((log: object) => ({ ...log, blockHash: zeroHash }));
      return { result: { ...result, blockHash: zeroHash, logs } };
    },
    (node) => node.watch(),
  );
}
