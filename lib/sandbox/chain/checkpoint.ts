import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { StartupError } from "../../platform/config/startup-error.ts";
import { type Block, call, latestBlock, post, RpcError } from "./rpc.ts";

export interface Checkpoint {
  head: Block;
  /** The whole chain, as gzipped JSON. */
  bytes: Buffer;
}

const HEX_SLICE = 1 << 20;
const ZERO_ADDRESS = `0x${"00".repeat(20)}`;

function decodeDump(reply: Buffer): Buffer {
  const opening = '"result":"0x';
  const found = reply.indexOf(opening);
  if (found < 0) throw new RpcError(`anvil_dumpState: ${reply.toString("utf8", 0, 300)}`);
  const hex = reply.subarray(found + opening.length, reply.indexOf('"', found + opening.length));
  const bytes = Buffer.alloc(hex.length / 2);
  for (let at = 0; at < hex.length; at += HEX_SLICE) {
    bytes.write(hex.toString("latin1", at, at + HEX_SLICE), at / 2, "hex");
  }
  return bytes;
}

async function settledHead(rpc: string): Promise<Block> {
  // A read of state waits for a block that is being executed.
  await call(rpc, "eth_getBalance", ZERO_ADDRESS, "latest");
  return latestBlock(rpc);
}

/**
 * Dumps the chain, or returns undefined if a block was mined meanwhile. Anvil copies blocks first and accounts later,
 * with no lock over both, so such a dump would have the effects of transactions that are missing from its blocks.
 */
export async function takeCheckpoint(rpc: string): Promise<Checkpoint | undefined> {
  const head = await settledHead(rpc);
  const reply = await post(rpc, { jsonrpc: "2.0", id: 0, method: "anvil_dumpState", params: [] });
  const bytes = decodeDump(reply);
  return (await settledHead(rpc)).hash === head.hash ? { head, bytes } : undefined;
}

/** Writes the plain JSON that `--load-state` reads. */
export async function unpackCheckpoint(path: string, target: string): Promise<void> {
  try {
    await pipeline(
      createReadStream(path),
      createGunzip({ chunkSize: 1 << 20 }),
      createWriteStream(target, { mode: 0o600 }),
    );
  } catch (error) {
    throw new StartupError(
      `The sandbox chain could not be read from ${path}: ${(error as Error).message}. ` +
        "If the file is damaged, restore it, or start afresh with another --data folder.",
    );
  }
}
