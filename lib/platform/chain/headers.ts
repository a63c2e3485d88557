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
   * The block with this number on the way to `tip`. A node that lags may still be on a fork that lost, so an answer
   * that is tied to `tip` by parent hashes is better than one by number. That takes a request for each header that is
   * not remembered, and is done if `tip` is at most `mostRequests` of them away.
   */
  ancestor(tip: Header, number: number, mostRequests?: number): Promise<Header>;
  /** The same block's hash, taken from its child, which a node that is stuck on a block that lost does not have. */
  hashAt(tip: Header, number: number, mostRequests?: number): Promise<Hex>;
};

const REMEMBERED = 256;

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
    if (byHash.size > REMEMBERED) byHash.delete(byHash.keys().next().value as Hex);
    return header;
  }

  const read: Headers["read"] = (block) =>
    fetch("eth_getBlockByNumber", typeof block === "number" ? numberToHex(block) : block);

  async function ancestor(tip: Header, number: number, mostRequests = 1): Promise<Header> {
    let header = tip;
    while (header.number > number) {
      const parent = byHash.get(header.parentHash);
      if (!parent && header.number - number > mostRequests) break;
      header = parent ?? (await fetch("eth_getBlockByHash", header.parentHash));
    }
    return header.number === number ? header : read(number);
  }

  async function hashAt(tip: Header, number: number, mostRequests?: number): Promise<Hex> {
    if (number >= tip.number) return (await ancestor(tip, number)).hash;
    return (await ancestor(tip, number + 1, mostRequests)).parentHash;
  }

  return { read, ancestor, hashAt };
}
