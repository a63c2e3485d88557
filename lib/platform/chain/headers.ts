import { type Hex, numberToHex, type RpcBlock } from "viem";
import type { NodePool } from "./node-pool.ts";

export type Header = {
  number: number;
  hash: Hex;
  parentHash: Hex;
  /** In seconds, by the chain's clock. */
  time: number;
  baseFee?: bigint;
  gasLimit: bigint;
  isEmpty: boolean;
};

export type Headers = {
  /** Reads a block that is known to exist. A node that says otherwise is behind, and is asked again. */
  read(block: number | "latest" | "safe" | "finalized"): Promise<Header>;
  /**
   * Returns the ancestor of `tip` that has this number. A lagging node may still be on a losing fork, so following
   * parent hashes is safer than asking by number. That takes a request for each header that is not cached, so a block
   * more than `maxRequests` requests away is read by its number.
   */
  ancestor(tip: Header, number: number, maxRequests?: number): Promise<Header>;
  /** Returns that ancestor's hash, taken from its child. A node that is stuck on a replaced block lacks the child. */
  hashAt(tip: Header, number: number, maxRequests?: number): Promise<Hex>;
};

const MAX_CACHED_HEADERS = 256;

export function openHeaders(pool: NodePool): Headers {
  const byHash = new Map<Hex, Header>();

  async function fetch(method: string, which: string): Promise<Header> {
    const block = (await pool.request({ method, params: [which, false] }, { exists: true })) as RpcBlock;
    const header = {
      number: Number(block.number),
      hash: block.hash as Hex,
      parentHash: block.parentHash,
      time: Number(block.timestamp),
      baseFee: block.baseFeePerGas ? BigInt(block.baseFeePerGas) : undefined,
      gasLimit: BigInt(block.gasLimit),
      isEmpty: Number(block.gasUsed) === 0,
    };
    byHash.set(header.hash, header);
    if (byHash.size > MAX_CACHED_HEADERS) byHash.delete(byHash.keys().next().value as Hex);
    return header;
  }

  const read: Headers["read"] = (block) =>
    fetch("eth_getBlockByNumber", typeof block === "number" ? numberToHex(block) : block);

  async function ancestor(tip: Header, number: number, maxRequests = 1): Promise<Header> {
    let header = tip;
    while (header.number > number) {
      const parent = byHash.get(header.parentHash);
      if (!parent && header.number - number > maxRequests) break;
      header = parent ?? (await fetch("eth_getBlockByHash", header.parentHash));
    }
    return header.number === number ? header : read(number);
  }

  async function hashAt(tip: Header, number: number, maxRequests?: number): Promise<Hex> {
    if (number >= tip.number) return (await ancestor(tip, number)).hash;
    return (await ancestor(tip, number + 1, maxRequests)).parentHash;
  }

  return { read, ancestor, hashAt };
}
