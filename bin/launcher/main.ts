import { StartupError } from "../../lib/platform/config/startup-error.ts";
import { readFlags, USAGE } from "./flags.ts";
import type { Installation } from "./load-app.ts";
import { start } from "./start.ts";

/** Runs the command line until a signal or a failure, then undoes what was started and exits. */
export async function main(args: string[], installation: Installation): Promise<never> {
  const undos: (() => Promise<void>)[] = [];
  let exitCode = 0;
  let finish = (): void => {};
  const finished = new Promise<void>((resolve) => {
    finish = resolve;
  });

  function fail(error: unknown): void {
    console.error(error instanceof StartupError ? `\n${error.message}` : error);
    exitCode = 1;
    finish();
  }

  try {
    const flags = readFlags(args);
    if (flags) {
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, finish);
      await start(flags, installation, { defer: (undo) => undos.unshift(undo), fail });
      await finished;
      console.log("• Stopping");
    } else {
      console.log(USAGE);
    }
  } catch (error) {
    fail(error);
  }

  for (const undo of undos) await undo().catch(fail);
  process.exit(exitCode);
}
