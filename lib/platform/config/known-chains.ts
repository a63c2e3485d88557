type KnownChain = { blockSeconds: number; confirmations: number; feeCeilingGwei?: string };

const ETHEREUM: KnownChain = { blockSeconds: 12, confirmations: 3 };
const OP_STACK: KnownChain = { blockSeconds: 2, confirmations: 3 };
const ARBITRUM: KnownChain = { blockSeconds: 0.25, confirmations: 24 };
/** Its validators can replace recent blocks, which a rollup's one sequencer does not. Its gas is priced in a cheap coin. */
const POLYGON: KnownChain = { blockSeconds: 2, confirmations: 8, feeCeilingGwei: "3000" };

/** Chains that make blocks at a steady rate, with their test networks, by id. */
export const knownChains: Record<number, KnownChain | undefined> = {
  1: ETHEREUM,
  11155111: ETHEREUM,
  8453: OP_STACK,
  84532: OP_STACK,
  10: OP_STACK,
  11155420: OP_STACK,
  42161: ARBITRUM,
  421614: ARBITRUM,
  137: POLYGON,
  80002: POLYGON,
};

/** For any other chain: three blocks, and at least six seconds of them where their rate is published. */
export function defaultConfirmations(id: number, blockMs?: number): number {
  return knownChains[id]?.confirmations ?? Math.max(3, Math.ceil(6_000 / (blockMs || 2_000)));
}
