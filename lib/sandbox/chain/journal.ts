import { appendFile, readFile } from "node:fs/promises";
import { type Hex, toHex } from "viem";
import { writeAtomically } from "../../platform/files/write-atomically.ts";
import { type Block, callEach, latestBlock } from "./rpc.ts";

/** A block whose `transactions` are signed bytes, not hashes: all that it takes to mine it again. */
export type JournalEntry = Block;

const BLOCKS_PER_REQUEST = 100;

/** Reads the entries, and stops at a line that a crash left half written. */
export async function readJournal(path: string): Promise<JournalEntry[]> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return Buffer.alloc(0);
    throw error;
  });
  const entries: JournalEntry[] = [];
  for (let at = 0, end = bytes.indexOf("\n"); end >= 0; at = end + 1, end = bytes.indexOf("\n", at)) {
    try {
      entries.push(JSON.parse(bytes.toString("utf8", at, end)));
    } catch {
      break;
    }
  }
  return entries;
}

function toLines(entries: JournalEntry[]): string {
  return entries.map((entry) => `${JSON.stringify(entry)}\n`).join("");
}

/** The blocks since the checkpoint, one a line, each the child of the one before. */
export class Journal {
  /** True if the chain no longer extends the journal, which then records nothing until the next checkpoint. */
  broken = false;
  /** What a crash would now have to replay. */
  backlog = { blocks: 0, transactions: 0 };
  /** When the last block was recorded, by `performance.now()`. */
  grewAt = performance.now();

  readonly #path: string;
  readonly #rpc: string;
  #tip: Block;
  #queue: Promise<unknown> = Promise.resolve();

  /** The file must be empty, and the checkpoint must end at `head`. */
  constructor(path: string, rpc: string, head: Block) {
    this.#path = path;
    this.#rpc = rpc;
    this.#tip = head;
  }

  /** Records the blocks mined since the last call. */
  catchUp(): Promise<void> {
    return this.#enqueue(async () => {
      const head = await latestBlock(this.#rpc);
      while (!this.broken && Number(this.#tip.number) < Number(head.number)) {
        const entries = await this.#fetchNext(Number(head.number));
        if (entries) await this.#append(entries);
        else this.broken = true;
      }
      if (this.#tip.hash !== head.hash) this.broken = true;
    });
  }

  /** Drops the entries up to `head`. Call it once a checkpoint that ends at `head` is on disk. */
  startFrom(head: Block): Promise<void> {
    return this.#enqueue(async () => {
      const entries = this.broken || this.#tip.hash === head.hash ? [] : await readJournal(this.#path);
      const first = entries.findIndex((entry) => entry.parentHash === head.hash);
      const kept = first < 0 ? [] : entries.slice(first);
      await writeAtomically(this.#path, toLines(kept));
      this.broken = false;
      this.backlog = { blocks: 0, transactions: 0 };
      this.#tip = head;
      this.#count(kept);
    });
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => undefined);
    return done;
  }

  /** Returns undefined if the chain was rewound past the journal's last block, or while it was being read. */
  async #fetchNext(lastNumber: number): Promise<JournalEntry[] | undefined> {
    const first = Number(this.#tip.number) + 1;
    const length = Math.min(BLOCKS_PER_REQUEST, lastNumber - first + 1);
    const numbers = Array.from({ length }, (_, offset) => [toHex(first + offset), false]);
    const blocks = await callEach<Block | null>(this.#rpc, "eth_getBlockByNumber", numbers);
    const hashes = blocks.flatMap((block) => block?.transactions.map((hash) => [hash]) ?? []);
    const signed = await callEach<Hex | null>(this.#rpc, "eth_getRawTransactionByHash", hashes);
    if (!signed.every((bytes) => bytes !== null)) return undefined;

    const entries: JournalEntry[] = [];
    for (const block of blocks) {
      if (block?.parentHash !== (entries.at(-1) ?? this.#tip).hash) return undefined;
      const { number, hash, parentHash, timestamp, baseFeePerGas } = block;
      const transactions = signed.splice(0, block.transactions.length);
      entries.push({ number, hash, parentHash, timestamp, baseFeePerGas, transactions });
    }
    return entries;
  }

  async #append(entries: JournalEntry[]): Promise<void> {
    try {
      await appendFile(this.#path, toLines(entries), { mode: 0o600 });
    } catch (error) {
      // Half a line may be on disk, and would hide whatever followed it.
      this.broken = true;
      throw error;
    }
    this.#count(entries);
    this.grewAt = performance.now();
  }

  #count(entries: JournalEntry[]): void {
    for (const entry of entries) {
      this.#tip = entry;
      this.backlog.blocks += 1;
      this.backlog.transactions += entry.transactions.length;
    }
  }
}
