import { parseEther } from "viem";
import { causesOf } from "../../../protocol/causes.ts";
import { isRateLimit } from "../../chain/failures.ts";
import type { NodeLimits } from "../gas/node-limits.ts";

/**
 * How geth and its forks, Nitro, reth, Nethermind, Besu, Erigon, anvil and Hardhat word their refusals. The first match
 * wins.
 */
const PATTERNS = [
  // The node has this version or an earlier one, or the nonce is used. Only the chain can tell what became of it.
  [
    "taken",
    /already.?(known|imported|exists)|known.transaction|nonce.too.low|old.?nonce|replacement|replace existing/i,
  ],
  ["out of turn", /nonce.?(too.high|gap|is too distant)/i],
  ["fee cap", /exceeds the configured cap|fee.?cap.exceeded/i],
  ["funds", /insufficient.?funds|enough funds|overdraft|up-?front.cost/i],
  [
    "too large",
    /exceeds.block.gas|gas.?limit.?(too.high|exceeded|reached|is \d+ and exceeds)|intrinsic gas too high|oversized|too large|max.?tx.?size/i,
  ],
  [
    "too little gas",
    /intrinsic.gas|floor.data.gas|gas.floor|requires at least \d+ gas|gas.(limit.)?too.low/i,
  ],
  ["underpriced", /underpriced|base.?fee|below.*minimum|(fee|price|tip).*too.?low/i],
] as const;

/** "unheard" is a send that got no verdict, and "other" one that the node refused in words that are not known here. */
export type RefusalKind = (typeof PATTERNS)[number][0] | "unheard" | "other";

export function classifyRefusal(error: unknown, words: string): RefusalKind {
  if (isRateLimit(error)) return "unheard";
  const isVerdict = causesOf(error).some(({ name }) => name === "RpcRequestError");
  return PATTERNS.find(([, pattern]) => pattern.test(words))?.[0] ?? (isVerdict ? "other" : "unheard");
}

/** Notes the limit that a refusal names. `mostFee` is the refused transaction's gas limit times its fee. */
export function learnLimit(limits: NodeLimits, kind: RefusalKind, words: string, mostFee: bigint): void {
  if (kind === "fee cap") {
    // The node rounds the cap to two places, and some do not name it.
    const named = parseEther(/configured cap \((\d+(?:\.\d+)?) /.exec(words)?.[1] ?? "0");
    limits.set("feeCap", named > 0n && named < mostFee ? named : (mostFee * 3n) / 4n);
  }
  const leastTip = /tip cap \d+, minimum needed (\d+)/.exec(words)?.[1];
  if (leastTip) limits.set("leastTip", BigInt(leastTip));
}
