import { repeat } from "./repeat.ts";
import { call, latestBlock } from "./rpc.ts";

export interface Miner {
  /** Runs `work` while no block is mined, unless a user asks for one. Transactions wait in the pool. */
  whilePaused<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Mines a block, unless blocks come at intervals or a user has turned mining off. */
  refreshHead(): Promise<void>;
  /** Moves a lagging clock up to the wall clock, and leaves one that is ahead alone. */
  catchUpClock(): Promise<void>;
  /** Ends mining for good, after mining what waits in the pool, which no checkpoint holds. */
  stop(): Promise<void>;
}

/** Creation code that returns `block.timestamp`. */
const READ_CLOCK = "0x425f5260205ff3";

const nowInSeconds = (): number => Math.floor(Date.now() / 1000);

async function countWaiting(rpc: string): Promise<number> {
  return Number((await call<{ pending: string }>(rpc, "txpool_status")).pending);
}

/** Mines what waits in the pool, whatever the mining mode. */
export async function mineWaiting(rpc: string): Promise<void> {
  // Ends when the pool no longer shrinks: it may hold what cannot be mined, or still be filling.
  let before = Number.POSITIVE_INFINITY;
  for (let waiting = await countWaiting(rpc); waiting > 0 && waiting < before; ) {
    await call(rpc, "evm_mine");
    before = waiting;
    waiting = await countWaiting(rpc);
  }
}

/** Sets the clock of a node that runs with `--no-mining`, mines a first block and lets mining begin. */
export async function startMiner(
  rpc: string,
  blockTime: number | undefined,
  onError: (error: Error) => void,
): Promise<Miner> {
  await call(rpc, "evm_setTime", Math.max(nowInSeconds(), Number((await latestBlock(rpc)).timestamp)));
  await call(rpc, "evm_mine");

  let paused = false;
  let stopTimer: (() => Promise<void>) | undefined;
  if (!blockTime) {
    await call(rpc, "evm_setAutomine", true);
  } else if (Number.isInteger(blockTime)) {
    await call(rpc, "evm_setIntervalMining", blockTime);
  } else {
    // Over RPC anvil takes only whole seconds, so it could not resume a fraction after a pause.
    const mine = async () => {
      if (!paused) await call(rpc, "evm_mine");
    };
    stopTimer = repeat(blockTime * 1000, mine, onError);
  }

  return {
    async whilePaused(work) {
      // Asked each time, since users may change the mode.
      const automine = await call<boolean>(rpc, "anvil_getAutomine");
      const interval = await call<number | null>(rpc, "anvil_getIntervalMining");
      paused = true;
      try {
        if (automine || interval) await call(rpc, "evm_setIntervalMining", 0);
        return await work();
      } finally {
        paused = false;
        if (automine) await call(rpc, "evm_setAutomine", true);
        else if (interval) await call(rpc, "evm_setIntervalMining", interval);
      }
    },
    async refreshHead() {
      if (await call<boolean>(rpc, "anvil_getAutomine")) await call(rpc, "evm_mine");
    },
    async catchUpClock() {
      const clock = Number(await call<string>(rpc, "eth_call", { data: READ_CLOCK }, "pending"));
      if (clock < nowInSeconds() - 1) await call(rpc, "evm_setTime", nowInSeconds());
    },
    async stop() {
      await stopTimer?.();
      await call(rpc, "evm_setIntervalMining", 0);
      await mineWaiting(rpc);
    },
  };
}
