import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export type LaunchOptions = { env?: Record<string, string>; cwd?: string; command?: string[] };

/** Runs the built command line as a user would. `ready` rejects, with the output, if it exits first. */
export function launch(args: string[], { env, cwd, command }: LaunchOptions = {}) {
  const [program = "", ...leading] = command ?? [process.execPath, resolve("bin/countersign.js")];
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(COUNTERSIGN_|DATABASE_URL$)/.test(name),
  );
  const child = spawn(program, [...leading, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env } as NodeJS.ProcessEnv,
    stdio: ["ignore", "pipe", "pipe"],
  });

  let output = "";
  const exited = once(child, "close").then(([code]) => code as number | null);
  const ready = new Promise<void>((succeed, fail) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        if (output.includes("is ready at")) succeed();
      });
    }
    void exited.then((code) => fail(new Error(`countersign exited with ${code}:\n${output}`)));
  });
  ready.catch(() => {});

  return {
    pid: child.pid,
    ready,
    exited,
    output: () => output,
    kill(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}
