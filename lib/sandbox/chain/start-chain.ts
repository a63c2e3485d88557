import { rm } from "node:fs/promises";
import type { Anvil } from "./anvil.ts";
import { Checkpointer } from "./checkpointer.ts";
import { Journal } from "./journal.ts";
import { mineWaiting, startMiner } from "./miner.ts";
import { repeat } from "./repeat.ts";
import { type ChainFiles, chainFiles, restoreChain } from "./restore.ts";
import { latestBlock } from "./rpc.ts";

export interface ChainOptions {
  id: number;
  port: number;
  /** This chain's own folder. The caller holds the lock on it. */
  folder: string;
  allowOrigin: string;
  /** Seconds between blocks. Without it, a transaction is mined at once. */
  blockTime?: number;
  warn(message: string): void;
  /** Called if anvil exits without being asked to. The next start recovers the chain. */
  onCrash(error: Error): void;
}

export interface EmbeddedChain {
  id: number;
  rpc: string;
  /** Puts the chain on disk now, with what cheat codes such as `anvil_setBalance` changed. */
  save(): Promise<void>;
  /** Runs `work` with its transactions mined promptly, whatever the block time. */
  withFastMining<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Mines an empty block, unless blocks come at intervals or a user has turned mining off. */
  mineEmptyBlock(): Promise<void>;
  /** Mines what waits in the pool, saves, and resolves when the port is free. */
  stop(): Promise<void>;
}

const POLL_MS = 200;
const FAST_MINING_MS = 50;
const IDLE_BLOCK_MS = 60_000;

/** Starts an anvil that survives restarts and kill -9: a checkpoint, and a journal of the blocks since. */
export async function startChain(options: ChainOptions): Promise<EmbeddedChain> {
  const { id, port, allowOrigin, warn } = options;
  const files = await chainFiles(options.folder);
  const anvil = await restoreChain(files, { id, port, flags: ["--allow-origin", allowOrigin] }, warn);
  try {
    return await superviseChain(anvil, files, options);
  } catch (error) {
    await anvil.stop();
    throw error;
  }
}

async function superviseChain(
  anvil: Anvil,
  files: ChainFiles,
  { id, blockTime, warn, onCrash }: ChainOptions,
): Promise<EmbeddedChain> {
  const { rpc } = anvil;
  let running = true;
  let stopping: Promise<void> | undefined;
  let lastWarning = "";
  const report = (error: Error) => {
    // A dying anvil fails its calls a moment before its exit is known. The warning waits, so that only the exit is
    // reported.
    setTimeout(() => {
      if (!running || error.message === lastWarning) return;
      lastWarning = error.message;
      warn(`The sandbox chain could not be saved, and will be tried again: ${error.message}`);
    }, 500).unref();
  };

  const journal = new Journal(files.journal, rpc, await latestBlock(rpc));
  const miner = await startMiner(rpc, blockTime, report);
  const checkpointer = new Checkpointer(files.checkpoint, rpc, journal, miner);
  anvil.onLog((line) => checkpointer.observeLog(line));

  const follow = async () => {
    await journal.catchUp();
    if (performance.now() - journal.grewAt > IDLE_BLOCK_MS) await miner.refreshHead();
  };
  const maintain = async () => {
    // A rewind also takes anvil's clock back to the block it lands on.
    if (journal.broken) await miner.catchUpClock();
    await checkpointer.saveIfDue();
  };
  const loops = [repeat(POLL_MS, follow, report), repeat(POLL_MS, maintain, report)];
  const endLoops = () => Promise.all(loops.map((end) => end()));

  void anvil.ended.then(async (cause) => {
    running = false;
    await Promise.allSettled([endLoops(), miner.stop()]);
    if (!stopping) onCrash(new Error(`The sandbox chain's anvil ended unexpectedly: ${cause}`));
  });

  const stop = async () => {
    try {
      await endLoops();
      if (!running) return;
      await miner.stop();
      await journal.catchUp();
      await checkpointer.save();
    } finally {
      await anvil.stop();
      await rm(files.pid, { force: true });
    }
  };
  const withFastMining = <Result>(work: () => Promise<Result>): Promise<Result> =>
    blockTime ? work().finally(repeat(FAST_MINING_MS, () => mineWaiting(rpc), report)) : work();
  return {
    id,
    rpc,
    withFastMining,
    mineEmptyBlock: miner.refreshHead,
    save: () => checkpointer.save(),
    stop: () => (stopping ??= stop()),
  };
}
