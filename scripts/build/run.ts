import { spawnSync } from "node:child_process";

/** Runs a build tool quietly, and shows what it printed only if it fails. */
export function run(command: string, args: string[], env: Record<string, string> = {}): void {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status !== 0) {
    throw new Error(`${[command, ...args].join(" ")} failed.\n${error?.message ?? stdout + stderr}`);
  }
}
