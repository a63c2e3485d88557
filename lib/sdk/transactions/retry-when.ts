import { sleep } from "../sleep.ts";

/** Repeats a request after each of these pauses, for as long as it fails in a way that may pass. */
export async function retryWhen<Value>(
  mayPass: (error: unknown) => boolean,
  pausesMs: number[],
  ask: () => Promise<Value>,
): Promise<Value> {
  for (const ms of pausesMs) {
    try {
      return await ask();
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    await sleep(ms);
  }
  return ask();
}
