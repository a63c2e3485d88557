import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "../db/database.ts";

type PendingCall<Input, Output> = {
  input: Input;
  resolve(output: Output): void;
  reject(error: unknown): void;
};

/**
 * Batches calls, so that many requests share one trip to the database or the chain. A lone call runs almost at once,
 * and calls that arrive during a run share the next run. `run` returns its outputs in the order of its inputs.
 *
 * There is one queue for each database. If `run` needs more than `db`, give its first parameter a type.
 */
export function coalesce<Input, Output, Parts extends { db: Database } = { db: Database }>(
  run: (parts: Parts, inputs: Input[]) => Promise<Output[]>,
  { gatherMs = 0, most = 500 } = {},
): (parts: Parts, input: Input) => Promise<Output> {
  // A queue exists exactly while it is being drained.
  const queues = new WeakMap<Database, PendingCall<Input, Output>[]>();

  async function drain(parts: Parts, queue: PendingCall<Input, Output>[]): Promise<void> {
    while (queue.length > 0) {
      await sleep(gatherMs);
      const batch = queue.splice(0, most);
      try {
        const outputs = await run(
          parts,
          batch.map(({ input }) => input),
        );
        for (const [index, { resolve }] of batch.entries()) resolve(outputs[index] as Output);
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    queues.delete(parts.db);
  }

  return (parts, input) =>
    new Promise((resolve, reject) => {
      const running = queues.get(parts.db);
      const queue = running ?? [];
      queue.push({ input, resolve, reject });
      if (running) return;
      queues.set(parts.db, queue);
      void drain(parts, queue);
    });
}
