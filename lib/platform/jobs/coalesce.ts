import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "../db/database.ts";
import type { Platform } from "../platform.ts";

type Waiting<Input, Output> = { input: Input; resolve(output: Output): void; reject(error: unknown): void };

/**
 * Gives many requests one trip to the database or the chain. A lone call runs almost at once, and calls that come
 * while a run is under way share the next. `run` answers in the order of its inputs.
 */
export function coalesce<Input, Output>(
  run: (platform: Platform, inputs: Input[]) => Promise<Output[]>,
  { gatherMs = 0, most = 500 } = {},
): (platform: Platform, input: Input) => Promise<Output> {
  // A queue exists exactly while it is being drained.
  const queues = new WeakMap<Database, Waiting<Input, Output>[]>();

  async function drain(platform: Platform, queue: Waiting<Input, Output>[]): Promise<void> {
    while (queue.length > 0) {
      await sleep(gatherMs);
      const batch = queue.splice(0, most);
      try {
        const outputs = await run(
          platform,
          batch.map(({ input }) => input),
        );
        for (const [index, { resolve }] of batch.entries()) resolve(outputs[index] as Output);
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    queues.delete(platform.db);
  }

  return (platform, input) =>
    new Promise((resolve, reject) => {
      const running = queues.get(platform.db);
      const queue = running ?? [];
      queue.push({ input, resolve, reject });
      if (running) return;
      queues.set(platform.db, queue);
      void drain(platform, queue);
    });
}
