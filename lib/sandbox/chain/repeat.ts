import { setTimeout as sleep } from "node:timers/promises";

/** Runs `work` at an interval, never twice at once. Returns a function that stops the loop and awaits its last run. */
export function repeat(
  intervalMs: number,
  work: () => Promise<void>,
  onError: (error: Error) => void,
): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const loop = (async () => {
    let tookMs = 0;
    while (await sleep(Math.max(1, intervalMs - tookMs), true, { signal }).catch(() => false)) {
      const began = performance.now();
      await work().catch(onError);
      tookMs = performance.now() - began;
    }
  })();
  return () => {
    stopping.abort();
    return loop;
  };
}
