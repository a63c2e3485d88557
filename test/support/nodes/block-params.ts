import { numberToHex } from "viem";
import type { Call, Json } from "./behaviour.ts";

/** Which parameter names the block, for the methods that read state. */
const STATE_METHODS: Record<string, number> = {
  eth_call: 1,
  eth_createAccessList: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getProof: 2,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
  eth_simulateV1: 1,
};

const BLOCK_METHODS: Record<string, number> = {
  eth_feeHistory: 1,
  eth_getBlockByNumber: 0,
  eth_getBlockReceipts: 0,
  eth_getBlockTransactionCountByNumber: 0,
};

const positionOf = ({ method }: Call): number | undefined => STATE_METHODS[method] ?? BLOCK_METHODS[method];

export const readsState = ({ method }: Call) => method in STATE_METHODS;

/** The tag, number or hash of the block that a call is about; undefined for a method that takes none. */
export function blockOf(call: Call): string | undefined {
  const position = positionOf(call);
  if (position === undefined) return undefined;
  const block = call.params[position] ?? "latest";
  return block.blockNumber ?? block.blockHash ?? block;
}

export function withBlock(call: Call, block: number): Call {
  const params = [...call.params];
  params[positionOf(call) ?? 0] = numberToHex(block);
  return { ...call, params };
}

export const isHash = (block: string) => block.length === 66;

/** Undefined for a hash, and for a tag whose block changes. */
export function numberOf(block?: string) {
  if (block === "earliest") return 0;
  return block?.startsWith("0x") && !isHash(block) ? Number(block) : undefined;
}

/** The first and last block of an `eth_getLogs` filter. Tags count as `head`. */
export const rangeOf = ({ fromBlock, toBlock }: Json, head: number) => ({
  from: numberOf(fromBlock) ?? head,
  to: numberOf(toBlock) ?? head,
});

export const withRange = (call: Call, from: number, to: number): Call => ({
  ...call,
  params: [{ ...call.params[0], fromBlock: numberToHex(from), toBlock: numberToHex(to) }],
});

export const asksForLogRange = ({ method, params }: Call) => method === "eth_getLogs" && !params[0].blockHash;
