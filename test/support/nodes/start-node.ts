import { setTimeout as sleep } from "node:timers/promises";
import { numberToHex } from "viem";
import { startAnvil } from "../../../lib/sandbox/chain/anvil.ts";
import { startHardhat } from "./hardhat.ts";
import { connectUpstream } from "./upstream.ts";

export type NodeOptions = {
  id?: number;
  /** Prague runs on anvil, and the later forks on Hardhat's simulator. */
  hardfork?: "prague" | "osaka" | "amsterdam";
  /** Mines a block this often, in place of one for each transaction. */
  blockSeconds?: number;
  /** With `blockSeconds`, every block's base fee. A change takes effect after the next block. */
  baseFee?: bigint;
  /** The number of its first block. The `emptyEarlierBlocks` behaviour supplies the earlier ones. */
  firstBlock?: number;
  /** For anvil: how many recent blocks keep their state, 64 by default. */
  statesKept?: number;
  /** For anvil: further command-line flags. */
  flags?: string[];
};

/** Starts a real EVM node, for use behind a proxy. `mining` can be changed while it runs. */
export async function startNode(options: NodeOptions = {}) {
  const { id, hardfork = "prague", blockSeconds, baseFee, firstBlock, statesKept, flags = [] } = options;
  const numbering = firstBlock ? ["--number", `${firstBlock}`] : [];
  const { rpc, stop } = await (hardfork === "prague"
    ? startAnvil({ port: 0, id, statesKept, flags: [...numbering, ...flags] })
    : startHardhat({ id, hardfork }));
  const { ask } = connectUpstream(rpc);
  if (firstBlock && hardfork !== "prague") await ask("hardhat_mine", numberToHex(firstBlock), "0x0");
  const mining = { blockSeconds, baseFee, paused: false };
  const stopping = new AbortController();

  async function mineBlock() {
    await ask("evm_mine");
    if (mining.baseFee) await ask("anvil_setNextBlockBaseFeePerGas", numberToHex(mining.baseFee));
  }
  async function mineOnTime() {
    for (let due = Date.now(); ; ) {
      due = Math.max(Date.now(), due + Number(mining.blockSeconds) * 1000);
      await sleep(Math.max(0, due - Date.now()), undefined, { signal: stopping.signal, ref: false });
      if (!mining.paused) await mineBlock();
    }
  }
  if (blockSeconds) {
    await ask("evm_setAutomine", false);
    await mineBlock();
    await mineBlock();
    mineOnTime().catch((error) => {
      if (!stopping.signal.aborted) throw error;
    });
  }

  return {
    rpc,
    mining,
    async stop() {
      stopping.abort();
      await stop();
    },
  };
}

export type TestNode = Awaited<ReturnType<typeof startNode>>;
