import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, realpath, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writeAtomically } from "../../platform/files/write-atomically.ts";
import { type Anvil, type AnvilOptions, portTakenError, startAnvil } from "./anvil.ts";
import { takeCheckpoint, unpackCheckpoint } from "./checkpoint.ts";
import { readJournal } from "./journal.ts";
import { endOrphan } from "./orphans.ts";
import { replay } from "./replay.ts";
import { call } from "./rpc.ts";

export type ChainFiles = Record<"checkpoint" | "journal" | "unpacked" | "pid" | "cache", string>;

/** Fixed, so that every start makes the same block 0 and a journal needs no checkpoint before it. */
const GENESIS_TIMESTAMP = 1_700_000_000;

export async function chainFiles(folder: string): Promise<ChainFiles> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const real = await realpath(folder);
  return {
    checkpoint: join(real, "checkpoint.json.gz"),
    journal: join(real, "journal.jsonl"),
    unpacked: join(real, "loading.json"),
    pid: join(real, "anvil.pid"),
    cache: join(real, "cache"),
  };
}

/** Throws if the port is in use. Anvil binds only after loading, so with a long history it would report this late. */
async function assertPortFree(port: number, tries = 20): Promise<void> {
  const server = createServer((socket) => socket.destroy()).listen(port, "127.0.0.1");
  try {
    await once(server, "listening");
    await once(server.close(), "close");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") return;
    if (tries === 0) throw portTakenError(port);
    // An anvil that was killed has lost its command line a moment before it lets go of its port.
    await sleep(100);
    await assertPortFree(port, tries - 1);
  }
}

/** After a load, BLOCKHASH makes up the hashes of loaded blocks. A rollback fills in the true ones. */
async function restoreBlockHashes(rpc: string): Promise<void> {
  await call(rpc, "evm_mine");
  await call(rpc, "anvil_rollback", 1);
}

async function loadCheckpoint(files: ChainFiles, options: AnvilOptions): Promise<Anvil> {
  const flags = ["--cache-path", files.cache, "--no-mining", "--timestamp", `${GENESIS_TIMESTAMP}`];
  let anvil: Anvil | undefined;
  try {
    if (existsSync(files.checkpoint)) {
      await unpackCheckpoint(files.checkpoint, files.unpacked);
      flags.push("--load-state", files.unpacked);
    }
    anvil = await startAnvil({ ...options, flags: [...flags, ...(options.flags ?? [])] });
    await writeFile(files.pid, `${anvil.pid}`);
    await restoreBlockHashes(anvil.rpc);
    return anvil;
  } catch (error) {
    await anvil?.stop();
    throw error;
  } finally {
    await rm(files.unpacked, { force: true });
  }
}

/**
 * Replays the journal into the checkpoint. This anvil runs on its own port, so that no client sees half a chain or
 * slips a transaction into an old block.
 */
async function mergeJournal(files: ChainFiles, id: number, warn: (message: string) => void): Promise<void> {
  const entries = await readJournal(files.journal);
  if (entries.length > 0) {
    const anvil = await loadCheckpoint(files, { id, port: 0, flags: ["--order", "fifo", "--no-cors"] });
    try {
      await replay(anvil.rpc, entries, warn);
      const checkpoint = await takeCheckpoint(anvil.rpc);
      if (!checkpoint) throw new Error("The sandbox chain changed while it was being restored.");
      await writeAtomically(files.checkpoint, checkpoint.bytes);
    } finally {
      await anvil.stop();
    }
  }
  await rm(files.journal, { force: true });
}

/** Brings the chain back as it was, not yet mining, with all of it in the checkpoint and no journal. */
export async function restoreChain(
  files: ChainFiles,
  options: AnvilOptions & { id: number },
  warn: (message: string) => void,
): Promise<Anvil> {
  await endOrphan(files.pid, files.cache);
  await assertPortFree(options.port);
  await rm(files.cache, { recursive: true, force: true });
  await mergeJournal(files, options.id, warn);
  return loadCheckpoint(files, options);
}
