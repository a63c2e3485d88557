import { once } from "node:events";
import { StartupError } from "../../lib/platform/config/startup-error.ts";
import { deploy } from "./deploy.ts";
import { doctor } from "./doctor.ts";
import { readFlags, USAGE } from "./flags.ts";
import type { Installation } from "./load-app.ts";
import { rotate } from "./rotate.ts";
import { start } from "./start.ts";
import { onStopRequest } from "./stop-requests.ts";

/** Runs the command line until a signal or a failure, then undoes what was started and exits. */
export async function main(args: string[], installation: Installation): Promise<never> {
  const cleanups: (() => Promise<void>)[] = [];
  const stopping = new AbortController();
  const { signal } = stopping;
  let exitCode = 0;

  function stop(): void {
    if (!signal.aborted) console.log("• Stopping");
    stopping.abort();
  }

  function fail(error: unknown): void {
    console.error(error instanceof StartupError ? `\n${error.message}` : error);
    exitCode = 1;
    stopping.abort();
  }

  try {
    const flags = readFlags(args);
    if (!flags) {
      console.log(USAGE);
    } else if (flags.command === "start") {
      onStopRequest(stop);
      await start(flags, installation, { defer: (cleanup) => cleanups.unshift(cleanup), fail, signal });
      if (!signal.aborted) await once(signal, "abort");
    } else {
      await { deploy, doctor, rotate }[flags.command](flags, installation);
    }
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) fail(error);
  }

  for (const cleanup of cleanups) await cleanup().catch(fail);
  process.exit(exitCode);
}
