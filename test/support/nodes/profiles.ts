import { parseGwei } from "viem";
import * as nodes from "./index.ts";

/**
 * A chain as an ordinary provider serves it. Blocks come faster than on the real chain, except on Arbitrum, and
 * rollups finalize sooner. What matters is kept: their `finalized` block is older than a full node's oldest state.
 */
export type Profile = {
  name: string;
  node: nodes.NodeOptions & { id: number; blockSeconds: number };
  behaviours(): nodes.Behaviour[];
};

const FULL_NODE_STATES = 128;
const ROLLUP_FINALITY = { safe: 40, finalized: 140, step: 4 };
/** More than any profile lets a client read, so that only its behaviours decide what is gone. */
const statesKept = 200;

const gethPool = () => [nodes.feeCap(), nodes.gasCap(), nodes.sizeCap(), nodes.logAddressLimit()];

const ethereum: Profile = {
  name: "an Ethereum full node",
  node: { id: 1, hardfork: "osaka", firstBlock: 24_000_000, blockSeconds: 0.5, baseFee: parseGwei("20") },
  behaviours: () => [
    nodes.hostedGeth(),
    nodes.prunedState({ blocks: FULL_NODE_STATES }),
    nodes.prunedHistory({ before: 15_537_393 }),
    nodes.finality({ safe: 32, finalized: 64, step: 32 }),
    ...gethPool(),
    nodes.suggestedTip({ tip: parseGwei("0.1") }),
    nodes.emptyEarlierBlocks({ blockSeconds: 12, firstBlock: 24_000_000 }),
  ],
};

const sepolia: Profile = {
  name: "Sepolia after Glamsterdam",
  node: {
    id: 11155111,
    hardfork: "amsterdam",
    firstBlock: 12_000_000,
    blockSeconds: 0.5,
    baseFee: parseGwei("1"),
  },
  behaviours: () => [
    nodes.hostedGeth(),
    nodes.logRangeLimit({ blocks: 10_000, style: "infura" }),
    nodes.logResultLimit(),
    nodes.finality({ safe: 32, finalized: 64, step: 32 }),
    nodes.feeCap(),
    // Gas for new state may take a transaction past 2^24.
    nodes.gasCap({ transaction: 60_000_000n }),
    nodes.sizeCap(),
    nodes.suggestedTip({ tip: parseGwei("0.001") }),
    nodes.emptyEarlierBlocks({ blockSeconds: 12, firstBlock: 12_000_000 }),
  ],
};

const opStackNode = { firstBlock: 54_000_000, blockSeconds: 0.4, baseFee: parseGwei("0.005"), statesKept };
const opStackChain = () => [
  nodes.finality(ROLLUP_FINALITY),
  ...gethPool(),
  nodes.suggestedTip({ tip: parseGwei("0.001") }),
  nodes.opStackL1Fee(),
  nodes.emptyEarlierBlocks(),
];

const base: Profile = {
  name: "Base",
  node: { id: 8453, ...opStackNode },
  behaviours: () => [
    nodes.hostedGeth(),
    nodes.logRangeLimit({ blocks: 10_000, style: "quicknode" }),
    nodes.prunedState({ blocks: FULL_NODE_STATES, style: "reth" }),
    nodes.earlyReceipts({ seconds: 1 }),
    ...opStackChain(),
  ],
};

const optimism: Profile = {
  name: "Optimism",
  node: { id: 10, ...opStackNode },
  behaviours: () => [
    nodes.hostedGeth(),
    nodes.logRangeLimit({ blocks: 1_000, style: "erigon" }),
    nodes.prunedState({ blocks: FULL_NODE_STATES, style: "geth with hashes" }),
    ...opStackChain(),
  ],
};

const arbitrumNode = { firstBlock: 400_000_000, blockSeconds: 0.25, baseFee: parseGwei("0.01"), statesKept };

const arbitrumChain = () => [
  nodes.finality(ROLLUP_FINALITY),
  nodes.feeCap(),
  nodes.gasCap({ transaction: 32_000_000n }),
  nodes.sizeCap({ bytes: 95_000 }),
  nodes.noMempool(),
  nodes.suggestedTip({ tip: 0n }),
  nodes.arbitrumL1Gas(),
  nodes.emptyEarlierBlocks({ blockSeconds: 0.25 }),
];

const arbitrum: Profile = {
  name: "Arbitrum",
  node: { id: 42161, ...arbitrumNode, flags: ["--gas-limit", `${2 ** 50}`] },
  behaviours: () => [
    nodes.hostedGeth(),
    nodes.logResultLimit(),
    nodes.prunedState({ blocks: FULL_NODE_STATES, style: "geth with hashes" }),
    ...arbitrumChain(),
  ],
};

const polygon: Profile = {
  name: "Polygon",
  node: { id: 137, firstBlock: 80_000_000, blockSeconds: 0.5, baseFee: parseGwei("100"), statesKept },
  behaviours: () => [
    nodes.hostedGeth(),
    nodes.logRangeLimit({ blocks: 1_000, style: "tenderly" }),
    nodes.prunedState({ blocks: FULL_NODE_STATES }),
    nodes.finality({ safe: null, finalized: 3 }),
    ...gethPool(),
    nodes.minimumTip(),
    nodes.emptyEarlierBlocks(),
  ],
};

const freeTier: Profile = {
  name: "a free tier, on Base Sepolia",
  node: { id: 84532, ...opStackNode, blockSeconds: 0.5 },
  behaviours: () => [
    nodes.rateLimit({ perSecond: 25 }),
    nodes.hostedGeth(),
    nodes.logRangeLimit({ blocks: 10, style: "alchemy" }),
    nodes.prunedState({ blocks: FULL_NODE_STATES }),
    ...opStackChain(),
  ],
};

const balancedProvider: Profile = {
  name: "a balanced provider, on Arbitrum Sepolia",
  node: { id: 421614, ...arbitrumNode },
  behaviours: () => [
    nodes.hostedGeth(),
    // The slower node comes first, because the other can then answer whatever it passes on.
    nodes.loadBalanced({ share: 0.05, seconds: 15, logs: "refuse", seed: 2 }),
    nodes.loadBalanced({ share: 0.2, seconds: 2, logs: "cut" }),
    nodes.prunedState({ blocks: FULL_NODE_STATES }),
    ...arbitrumChain(),
  ],
};

/** A bridge needs two chains, so one server runs each pair. */
export const profilePairs: [Profile, Profile][] = [
  [ethereum, base],
  [sepolia, optimism],
  [arbitrum, polygon],
  [freeTier, balancedProvider],
];
