import { numberToHex } from "viem";
import { type Call, errorReply, type Next, type Reply } from "./behaviour.ts";
import {
  asksForLogRange,
  blockOf,
  isHash,
  numberOf,
  rangeOf,
  readsState,
  withBlock,
  withRange,
} from "./block-params.ts";
import type { Upstream } from "./upstream.ts";

/** Older clients cut a log range at their head without a word (go-ethereum 24078); newer ones refuse it. */
export type LogsPastHead = "cut" | "refuse";

/** Answers as a node does whose newest block is `head`. */
export async function answerAt(
  { head, logs }: { head: number; logs: LogsPastHead },
  call: Call,
  next: Next,
  node: Upstream,
): Promise<Reply> {
  const isUnknown = (number?: string | null) => number != null && Number(number) > head;
  const lacks = async (hash: string) =>
    isUnknown((await node.ask("eth_getBlockByHash", hash, false))?.number);

  /** Puts a number in place of `safe` and `finalized`, if the chain has them. */
  async function resolve(block?: string) {
    if (block !== "safe" && block !== "finalized") return block;
    const { result } = await next({ method: "eth_getBlockByNumber", params: [block, false] });
    return result ? numberToHex(Math.min(head, Number(result.number))) : block;
  }

  if (asksForLogRange(call)) {
    const [{ fromBlock, toBlock }] = call.params;
    const { from, to } = rangeOf(
      { fromBlock: await resolve(fromBlock), toBlock: await resolve(toBlock) },
      head,
    );
    if (to > head && logs === "refuse")
      return errorReply("block range extends beyond current head block", -32602);
    return from > head ? { result: [] } : next(withRange(call, from, Math.min(to, head)));
  }
  switch (call.method) {
    case "eth_blockNumber":
      return { result: numberToHex(head) };
    case "eth_getLogs":
      return (await lacks(call.params[0].blockHash)) ? errorReply("unknown block") : next(call);
    case "eth_getBlockByHash":
    case "eth_getTransactionByHash":
    case "eth_getTransactionReceipt": {
      const reply = await next(call);
      return isUnknown(reply.result?.blockNumber ?? reply.result?.number) ? { result: null } : reply;
    }
  }

  const block = blockOf(call);
  if (block === undefined) return next(call);
  if (block === "latest" || block === "pending") return next(withBlock(call, head));
  if (block === "safe" || block === "finalized") {
    const number = numberOf(await resolve(block));
    return next(number === undefined ? call : withBlock(call, number));
  }
  if (isHash(block) ? !(await lacks(block)) : Number(numberOf(block)) <= head) return next(call);
  if (readsState(call)) return errorReply(isHash(block) ? "header for hash not found" : "header not found");
  if (call.method !== "eth_feeHistory") return { result: null };
  return errorReply(`request beyond head block: requested ${Number(block)}, head ${head}`);
}
