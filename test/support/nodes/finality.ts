import { numberToHex } from "viem";
import { behaviour, errorReply } from "./behaviour.ts";
import { asksForLogRange, blockOf, withBlock } from "./block-params.ts";

/**
 * How many blocks behind the head the `safe` and `finalized` tags are. They move `step` blocks at a time, as
 * Ethereum's do once an epoch. A depth of null is a chain without that tag, as Polygon has no `safe`.
 */
export function finality({ safe = 32 as number | null, finalized = 64 as number | null, step = 1 } = {}) {
  const self = { safe, finalized, step };
  const isTag = (block: unknown) => block === "safe" || block === "finalized";
  let first = 0;
  return behaviour(
    self,
    async (call, next, node) => {
      const filter = asksForLogRange(call) ? { ...call.params[0] } : undefined;
      const tags = [blockOf(call), filter?.fromBlock, filter?.toBlock].filter(isTag);
      if (tags.length === 0) return next(call);
      const missing = tags.find((tag) => self[tag] === null);
      if (missing) return errorReply(`${missing} block not found`);

      const head = await node.head();
      const blockAt = (tag: "safe" | "finalized") =>
        Math.max(first, head - (head % self.step) - Number(self[tag]));
      if (!filter) return next(withBlock(call, blockAt(tags[0] === "safe" ? "safe" : "finalized")));
      for (const end of ["fromBlock", "toBlock"])
        if (isTag(filter[end])) filter[end] = numberToHex(blockAt(filter[end]));
      return next({ ...call, params: [filter] });
    },
    async (node) => {
      first = Number((await node.ask("eth_getBlockByNumber", "earliest", false)).number);
    },
  );
}
