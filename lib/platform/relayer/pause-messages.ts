import { type Address, formatGwei } from "viem";
import { describeAmount } from "../../protocol/amount.ts";
import { toIso } from "../../protocol/time.ts";
import type { Chain } from "../chain/chains.ts";
import type { Market } from "./gas/fees.ts";
import type { Obstacle } from "./gas/fit.ts";
import type { NodeLimits } from "./gas/node-limits.ts";
import type { TransactionRow } from "./schema.ts";

export function overCeilingMessage({ name, relaying }: Chain, { baseFee }: Market): string {
  return `The queue is paused: gas on ${name} costs ${formatGwei(baseFee)} gwei, too much for the ceiling of ${formatGwei(relaying.feeCeiling)}. It resumes when the price falls.`;
}

export function outOfFundsMessage({ name, nativeCurrency }: Chain, senders: Address[]): string {
  return `The queue is paused: the relayer is out of gas funds on ${name}. It resumes when ${senders.join(" or ")} is sent more ${nativeCurrency.symbol}.`;
}

export function describeObstacle(
  chain: Chain,
  { cause, market }: Obstacle,
  limits: NodeLimits,
  senders: Address[],
): string {
  switch (cause) {
    case "ceiling":
      return overCeilingMessage(chain, market);
    case "funds":
      return outOfFundsMessage(chain, senders);
    case "fee cap":
      return `The queue is paused: gas on ${chain.name} costs ${formatGwei(market.baseFee)} gwei, so a single call exceeds the configured cap of its node, ${describeAmount(limits.get("feeCap") ?? 0n, chain.nativeCurrency)} for one transaction. It resumes when the price falls.`;
  }
}

export const quoteNode = (words: string): string => `The node says: "${words}".`;

export const callRefusedMessage = (words: string): string =>
  `The node would not take a transaction with this call. ${quoteNode(words)}`;

export function sendRefusedMessage({ name }: Chain, sender: Address, words: string): string {
  return `The queue is paused: the node for ${name} does not take a transaction from ${sender}. ${quoteNode(words)} The relayer keeps trying.`;
}

export function nodeFailingMessage(chain: Chain, error: unknown): string {
  return `The queue is paused: requests to the node for ${chain.name} keep failing. ${quoteNode(chain.explain(error))} The relayer keeps trying.`;
}

export function notMinedMessage(
  { name }: Chain,
  { sender, signedAt }: TransactionRow,
  haveBlocksPassed: boolean,
): string {
  const cause = haveBlocksPassed
    ? "blocks leave it out, although it offers more than the market price"
    : `${name} has made no block since then`;
  return `The queue is waiting: a transaction from ${sender} was sent at ${toIso(signedAt)}, and ${cause}. The relayer keeps sending it, and does not raise its fees.`;
}
