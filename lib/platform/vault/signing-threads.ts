import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

type Job = { key: Uint8Array; digests: Uint8Array };
type Thread = {
  worker: Worker;
  waiting: { resolve(signatures: Uint8Array): void; reject(error: Error): void }[];
};

const MAX_THREADS = Math.min(4, availableParallelism());
const threads = new Set<Thread>();

/** Signs on whichever thread is least busy. Threads start on first need, and keep no process alive while idle. */
export function signOnThread(job: Job): Promise<Uint8Array> {
  const [leastBusy] = [...threads].sort((a, b) => a.waiting.length - b.waiting.length);
  const { worker, waiting } =
    leastBusy && (leastBusy.waiting.length === 0 || threads.size >= MAX_THREADS) ? leastBusy : startThread();
  worker.ref();
  worker.postMessage(job);
  return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
}

function startThread(): Thread {
  const worker = new Worker(new URL("./signing-thread.js", import.meta.url), {
    workerData: "countersign:signing",
    execArgv: [],
  });
  const thread: Thread = { worker, waiting: [] };
  worker.on("message", (signatures: Uint8Array) => {
    thread.waiting.shift()?.resolve(signatures);
    if (thread.waiting.length === 0) worker.unref();
  });
  worker.on("error", (error) => {
    threads.delete(thread);
    for (const { reject } of thread.waiting) reject(error);
  });
  threads.add(thread);
  return thread;
}
