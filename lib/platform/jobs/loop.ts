import type { Logger } from "pino";

type Loop = {
  /** Runs a step that starts after this call, and resolves when it has ended. It never rejects. */
  runNow(): Promise<void>;
  stop(): Promise<void>;
};

/** How long a loop sleeps when it has nothing to do, or has failed. */
export const IDLE_MS = 1_000;

const REPORT_AFTER_MS = 5_000;
const MAX_RETRY_MS = 15_000;

/**
 * Runs `step` again and again, never twice at once. A step returns how many milliseconds to sleep. Steps keep their
 * state in the database, so a failed step is simply run again, and an outage is logged once for each kind of error.
 * `report` is called with a failure that has lasted some seconds, and with no argument once a step succeeds.
 */
export function startLoop(
  name: string,
  log: Logger,
  step: () => Promise<number>,
  report: (failure?: unknown) => void = () => {},
): Loop {
  let running: Promise<void> = Promise.resolve();
  let queued: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  let lastFailure: string | undefined;
  let failingSince: number | undefined;

  async function run(): Promise<void> {
    queued = undefined;
    clearTimeout(timer);
    if (stopped) return;
    let sleepMs = IDLE_MS;
    try {
      sleepMs = await step();
      [lastFailure, failingSince] = [undefined, undefined];
      report();
    } catch (err) {
      const failure = err instanceof Error ? err.name : "unknown";
      if (failure !== lastFailure) log.warn({ err }, `${name} failed, and keeps trying`);
      lastFailure = failure;
      failingSince ??= Date.now();
      const failingMs = Date.now() - failingSince;
      if (failingMs >= REPORT_AFTER_MS) report(err);
      sleepMs = Math.min(Math.max(IDLE_MS, failingMs / 4), MAX_RETRY_MS);
    }
    timer = setTimeout(runNow, sleepMs);
  }

  function runNow(): Promise<void> {
    // The step waits for a turn of the event loop, so that callers who keep a loop busy cannot starve requests.
    queued ??= running.then(() => new Promise((resume) => setImmediate(resume))).then(run);
    running = queued;
    return queued;
  }

  void runNow();
  return {
    runNow,
    stop() {
      stopped = true;
      return runNow();
    },
  };
}
