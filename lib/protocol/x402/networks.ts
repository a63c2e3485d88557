import { EVM_NETWORK_CHAIN_ID_MAP } from "@x402/evm/v1";

const NAMED = new Map<string, number>(Object.entries(EVM_NETWORK_CHAIN_ID_MAP));

export const networkOf = (chainId: number): `eip155:${number}` => `eip155:${chainId}`;

/** Version 1 has a fixed list of names. A chain that is not on it goes by its CAIP-2 id there too. */
export function v1NetworkOf(chainId: number): string {
  return [...NAMED].find(([, id]) => id === chainId)?.[0] ?? networkOf(chainId);
}

/** Takes a CAIP-2 id or a version 1 name. It returns undefined for a network that is not an EVM chain. */
export function chainIdOf(network: string): number | undefined {
  const digits = /^eip155:([1-9]\d{0,14})$/.exec(network)?.[1];
  return digits ? Number(digits) : NAMED.get(network);
}
