import { writeAtomically } from "../../platform/files/write-atomically.ts";
import { type Checkpoint, takeCheckpoint } from "./checkpoint.ts";
import type { Journal } from "./journal.ts";
import type { Miner } from "./miner.ts";

/** Matches log lines, such as "anvil_setBalance", that report a change which the journal cannot replay. */
const CHEAT_CODE =
  /^(anvil_(set(Balance|Code|Nonce|StorageAt|Coinbase|ERC20)|addBalance|deal|loadState)|evm_(revert|setBlockGasLimit)|eth_send(Unsigned)?Transaction)/;

/** The pause between checkpoints, in multiples of the time that the last checkpoint took. */
const COOLDOWN_FACTOR = { afterCheat: 8, afterBlocks: 30 };
const MIN_COOLDOWN_MS = 300;
const QUIET_MS = 500;
const CHEAP_MS = 100;
/** Once the journal holds this many blocks plus transactions, a checkpoint is worth pausing a busy chain for. */
const LONG_BACKLOG = 500;
const PAUSED_ATTEMPTS = 5;

/** Decides when to take a checkpoint, and takes one at a time. */
export class Checkpointer {
  readonly #path: string;
  readonly #rpc: string;
  readonly #journal: Journal;
  readonly #miner: Miner;
  #hasUnsavedCheat = false;
  #last = { endedAt: 0, tookMs: 0, failed: false };
  #queue: Promise<unknown> = Promise.resolve();

  constructor(path: string, rpc: string, journal: Journal, miner: Miner) {
    this.#path = path;
    this.#rpc = rpc;
    this.#journal = journal;
    this.#miner = miner;
  }

  observeLog(logLine: string): void {
    if (CHEAT_CODE.test(logLine)) this.#hasUnsavedCheat = true;
  }

  async saveIfDue(): Promise<void> {
    const { broken, backlog } = this.#journal;
    const { endedAt, tookMs, failed } = this.#last;
    const hasCooledDown = (factor: number) =>
      performance.now() - endedAt > Math.max(MIN_COOLDOWN_MS, factor * tookMs);
    if (failed && !hasCooledDown(COOLDOWN_FACTOR.afterBlocks)) return;
    const isBacklogWorthSaving =
      backlog.blocks + backlog.transactions >= LONG_BACKLOG ||
      (backlog.transactions > 0 && this.#idleMs() > QUIET_MS);
    if (
      broken ||
      (this.#hasUnsavedCheat && hasCooledDown(COOLDOWN_FACTOR.afterCheat)) ||
      (isBacklogWorthSaving && hasCooledDown(COOLDOWN_FACTOR.afterBlocks))
    ) {
      await this.save();
    }
  }

  save(): Promise<void> {
    const done = this.#queue.then(() => this.#save());
    this.#queue = done.catch(() => undefined);
    return done;
  }

  #idleMs(): number {
    return performance.now() - this.#journal.grewAt;
  }

  async #save(): Promise<void> {
    const began = performance.now();
    const hadUnsavedCheat = this.#hasUnsavedCheat;
    this.#hasUnsavedCheat = false;
    let failed = false;
    try {
      // A pause can undo a user's own change of the mining mode, so a dump is first tried without pausing, if that is
      // cheap or likely to work.
      const shouldTryUnpaused = this.#last.tookMs < CHEAP_MS || this.#idleMs() > this.#last.tookMs;
      const checkpoint =
        (shouldTryUnpaused ? await takeCheckpoint(this.#rpc) : undefined) ??
        (await this.#miner.whilePaused(() => this.#takePaused()));
      // The checkpoint is written first. A crash between these two steps only leaves entries that the replay skips.
      await writeAtomically(this.#path, checkpoint.bytes);
      await this.#journal.startFrom(checkpoint.head);
    } catch (error) {
      failed = true;
      this.#hasUnsavedCheat ||= hadUnsavedCheat;
      throw error;
    } finally {
      this.#last = { endedAt: performance.now(), tookMs: performance.now() - began, failed };
    }
  }

  async #takePaused(): Promise<Checkpoint> {
    for (let attempt = 0; attempt < PAUSED_ATTEMPTS; attempt++) {
      // A crash during a long dump must not cost the blocks before it.
      await this.#journal.catchUp();
      const checkpoint = await takeCheckpoint(this.#rpc);
      if (checkpoint) return checkpoint;
    }
    throw new Error("another program keeps mining blocks during the checkpoint");
  }
}
