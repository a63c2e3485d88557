import type { Client } from "viem";

/** How far the nodes behind one URL may lag each other, with some room to spare. */
export const LAG_MS = 150_000;

/** Anvil's, Hardhat's and the sandbox's chains. Each is a single node, which never lags. */
const DEVELOPMENT_CHAINS = [1337, 31_337, 31_338];

export const canLag = (chainId: number): boolean => !DEVELOPMENT_CHAINS.includes(chainId);

/** The block of a transaction's receipt, remembered for as long as some node may lack it. */
export type RecentBlock = { chainId: number; number: bigint; seenAt: number };

/** Clients with the same URL share an entry, so that one wallet sees what another has just done. */
const byNode = new Map<string, RecentBlock>();
const byChain = new Map<number, RecentBlock>();

const nodeOf = ({ transport, uid }: Client): string => transport.url ?? uid;
const isRecent = ({ seenAt }: RecentBlock): boolean => Date.now() - seenAt < LAG_MS;

export function rememberBlock(client: Client, chainId: number, number: bigint): void {
  for (const [node, block] of byNode) if (!isRecent(block)) byNode.delete(node);
  const known = byNode.get(nodeOf(client));
  if (known?.chainId === chainId && known.number > number) return;
  const block = { chainId, number, seenAt: Date.now() };
  byNode.set(nodeOf(client), block);
  byChain.set(chainId, block);
}

export function forgetBlock(client: Client, { chainId }: RecentBlock): void {
  byNode.delete(nodeOf(client));
  byChain.delete(chainId);
}

export function recentBlockOf(client: Client): RecentBlock | undefined {
  const block = byNode.get(nodeOf(client));
  return block && isRecent(block) ? block : undefined;
}

/** The recent block of each chain, whichever node reported it. */
export const recentBlocks = (): RecentBlock[] => [...byChain.values()].filter(isRecent);
