import type { Chain } from "../../../lib/platform/chain/chains.ts";
import { knownChains } from "../../../lib/platform/config/known-chains.ts";
import { idleRequestsPerDay } from "../../../lib/platform/indexer/cost.ts";
import { describeAmount } from "../../../lib/protocol/amount.ts";
import { CLOCK_TOLERANCE } from "../../../lib/protocol/time.ts";
import { formatCount, formatDuration, formatNumber } from "./format.ts";
import type { Load } from "./idle-cost.ts";
import type { NodeFacts, Tag } from "./probe-node.ts";

/**
 * - `note`: a limit that the server copes with.
 * - `unfit`: this node cannot do something that is needed, which is a fault unless a spare can.
 * - `fault`: it can make the server wrong, whatever the spares are.
 */
type Verdict = "fine" | "note" | "unfit" | "fault";
type Finding = [verdict: Verdict, message: string];

/** What a node's limits are weighed against. */
export type NodeRequirements = {
  chain: Chain;
  blockSeconds: number;
  contracts: number;
  hasBridge: boolean;
  /** The age of the newest block that any of the chain's nodes gave. */
  freshestSeconds: number;
  /** What the relayer would offer for one gas now. */
  feePerGas?: bigint;
};

type Judge = (facts: NodeFacts, needs: NodeRequirements) => Finding | undefined;

/** An idle server should stay within this many requests a day, on a node that allows `WIDE_LOG_RANGE` blocks. */
const TARGET_REQUESTS_PER_DAY = 15_000;
const WIDE_LOG_RANGE = 1_000;
/** The most gas that a transaction may have under EIP-7825. */
const MAX_TRANSACTION_GAS = 2n ** 24n;

const head: Judge = ({ head }, { chain, blockSeconds, freshestSeconds }) => {
  if (!head) return undefined;
  const newest = `Its newest block, ${formatNumber(head.number)}, is ${formatDuration(head.ageSeconds)} old`;
  const behind = head.ageSeconds - freshestSeconds;
  if (behind > Math.max(10, 3 * blockSeconds))
    return ["unfit", `${newest}, which is ${formatDuration(behind)} behind another node's.`];
  // A chain that we do not know may make blocks only on demand.
  const maxAgeSeconds = knownChains[chain.id] ? Math.max(60, 10 * blockSeconds) : CLOCK_TOLERANCE;
  if (head.ageSeconds <= maxAgeSeconds) return ["fine", `${newest}.`];
  return [
    "unfit",
    `${newest}. It has stopped following the chain, the chain has halted, or this machine's clock is wrong.`,
  ];
};

const lag: Judge = ({ head }, { chain: { id, lagSeconds = 0 } }) => {
  if (!head) return undefined;
  const { count: jumps, of, blocks, seconds } = head.jumps;
  if (jumps === 0) return ["fine", `None of ${of} answers was older than the one before.`];
  const seen = `${jumps} of ${of} answers jumped back, by up to ${formatCount(blocks, "block")} (${formatDuration(seconds)}), so this URL is several nodes.`;
  return lagSeconds > 0 && seconds <= lagSeconds
    ? ["note", `${seen} The server allows for ${formatDuration(lagSeconds)}.`]
    : [
        "fault",
        `${seen} The server allows for only ${formatDuration(lagSeconds)}, and could miss logs. Raise COUNTERSIGN_LAG_SECONDS_${id} above ${seconds}.`,
      ];
};

const confirmations: Judge = ({ tags }, { chain, blockSeconds, hasBridge }) => {
  if (!tags) return undefined;
  const { id, bridgeConfirmations = chain.confirmations } = chain;
  const explainMissingTag = (wanted: number | Tag, name: string): string | undefined =>
    typeof wanted === "string" && !tags[wanted]
      ? `It has no "${wanted}" block. Set COUNTERSIGN_${name}_${id} to a number of blocks.`
      : undefined;
  const describeWait = (wanted: number | Tag): string =>
    typeof wanted === "number"
      ? `${formatCount(wanted, "block")} (${formatDuration(wanted * blockSeconds)})`
      : `the "${wanted}" block (${formatDuration(tags[wanted]?.seconds ?? 0)})`;

  const relayProblem = explainMissingTag(chain.confirmations, "CONFIRMATIONS");
  if (relayProblem) return ["unfit", `Nothing can be confirmed by it. ${relayProblem}`];
  const relays = `Relays and payments wait for ${describeWait(chain.confirmations)}`;
  const bridgeProblem = explainMissingTag(bridgeConfirmations, "BRIDGE_CONFIRMATIONS");
  if (bridgeProblem)
    return [hasBridge ? "unfit" : "note", `${relays}, but a bridge would wait for ever. ${bridgeProblem}`];
  const offered = (["safe", "finalized"] as const).map((tag) =>
    tags[tag] ? `"${tag}" is ${formatCount(tags[tag].blocks, "block")} back` : `"${tag}" is not offered`,
  );
  return [
    "fine",
    `${relays}, and a bridge for ${describeWait(bridgeConfirmations)}. ${offered.join(", and ")}.`,
  ];
};

const logRange: Judge = ({ logRange }, { chain, blockSeconds }) => {
  if (!logRange) return undefined;
  const { value, isWhole, refusal } = logRange;
  if (value === 0)
    return ["unfit", `It serves no logs, so nothing can be confirmed by it: ${chain.explain(refusal)}`];
  if (isWhole) return ["fine", `At least ${formatCount(value, "block")} in one request.`];
  const perDay = formatCount(Math.ceil(86_400 / blockSeconds / value), "request");
  return [
    value >= WIDE_LOG_RANGE ? "fine" : "note",
    `At most ${formatCount(value, "block")} in one request, so each day of a token's past takes at least ${perDay} to read.`,
  ];
};

const addresses: Judge = ({ addresses }, { contracts }) => {
  if (!addresses?.value) return undefined;
  const { value, isWhole } = addresses;
  const limit = `${isWhole ? "At least" : "At most"} ${formatCount(value, "address", "addresses")} in one filter`;
  return contracts <= value || isWhole
    ? ["fine", `${limit}.`]
    : [
        "note",
        `${limit}, so the ${formatNumber(contracts)} contracts that are followed take ${Math.ceil(contracts / value)} requests each time.`,
      ];
};

const history: Judge = ({ history, head }, { blockSeconds }) => {
  if (!history || !head) return undefined;
  if (history.isWhole) return ["fine", "It has every block."];
  const first = formatNumber(head.number - history.value + 1);
  return [
    "note",
    `It has dropped the blocks before about ${first} (${formatDuration(history.value * blockSeconds)} ago). It cannot list the holders of an older token: add that token without its history, or add an archive node as a spare.`,
  ];
};

const state: Judge = ({ state }, { blockSeconds }) => {
  if (!state) return undefined;
  if (state.isWhole) return ["fine", "It has the state of every block."];
  return [
    "note",
    `It keeps the state of about ${formatCount(state.value, "block")} (${formatDuration(state.value * blockSeconds)}). When you add an older token, you may be asked for its first block.`,
  ];
};

const feeCap: Judge = ({ feeCap }, { chain, feePerGas }) => {
  if (feeCap === undefined) return undefined;
  if (feeCap === null) return ["fine", "It showed none."];
  const cap = `A transaction may offer at most ${describeAmount(feeCap, chain.nativeCurrency)} in fees`;
  if (!feePerGas) return ["fine", `${cap}.`];
  return feeCap / feePerGas >= MAX_TRANSACTION_GAS
    ? ["fine", `${cap}, which is enough for any batch at today's price.`]
    : [
        "note",
        `${cap}, which is ${formatNumber(feeCap / feePerGas)} gas at today's price. The relayer makes its batches fit, but a larger deployment is refused.`,
      ];
};

const rateLimit: Judge = ({ rateLimit, failure }, { chain }) => {
  if (!rateLimit) return failure ? undefined : ["fine", "None was met, at one request at a time."];
  const message = chain.explain(rateLimit);
  return [
    "note",
    `It limited our rate. The server waits and asks again, so busy times will be slower: ${message}`,
  ];
};

const cost: Judge = (facts, needs) => {
  if (!facts.logRange?.value || !facts.addresses?.value) return undefined;
  const requests = idleRequestsPerDay(loadOn(facts, needs));
  const estimate = `An idle server that uses this node makes about ${formatNumber(requests)} requests a day`;
  return requests <= TARGET_REQUESTS_PER_DAY
    ? ["fine", `${estimate}.`]
    : [
        "note",
        `${estimate}. On a node with wider log limits it would make ${formatNumber(idleRequestsPerDay(loadOn({}, needs)))}.`,
      ];
};

const probes: Judge = ({ failure, head }, { chain }) =>
  failure
    ? [head ? "note" : "unfit", `Not all of its limits were found: ${chain.explain(failure)}`]
    : undefined;

/** Describes the load on this node. With empty facts, it describes the load on a node that has no limits. */
export function loadOn(
  { logRange, addresses }: NodeFacts,
  { chain, blockSeconds, contracts }: NodeRequirements,
): Load {
  return {
    blockSeconds,
    contracts,
    lagSeconds: chain.lagSeconds,
    logRange: !logRange || logRange.isWhole ? Number.POSITIVE_INFINITY : logRange.value,
    addressesPerFilter: Math.min(addresses?.value ?? Number.POSITIVE_INFINITY, chain.logLimits.addresses),
  };
}

/**
 * The judges by subject, in the order in which they are printed. A judge returns undefined if its facts are missing.
 */
export const judges: Record<string, Judge> = {
  head,
  lag,
  confirmations,
  "log range": logRange,
  "log filter": addresses,
  history,
  state,
  "fee cap": feeCap,
  "rate limit": rateLimit,
  cost,
  probes,
};
