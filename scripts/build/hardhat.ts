import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { run } from "./run.ts";

/** Hardhat refuses Node 20, so it runs on the Node that is installed as a package. */
const NODE = resolve("node_modules/node/bin/node");
const CLI = resolve("node_modules/hardhat/dist/src/cli.js");

// Outside CI, Hardhat fetches a banner from the internet even with telemetry off.
const OFFLINE = { HARDHAT_DISABLE_TELEMETRY: "true", CI: "true" };

function assertHardhatCanRun(): void {
  if (!existsSync(NODE)) {
    throw new Error(
      "The contracts are compiled on a newer Node. Get it with `npm rebuild node --ignore-scripts=false`.",
    );
  }
  if (spawnSync(NODE, ["--eval", "require('@nomicfoundation/edr')"]).status !== 0) {
    throw new Error(
      `Hardhat's native package does not load on ${process.platform} ${process.arch}. Install it with \`npm ci --include=optional\`.`,
    );
  }
}

/** Runs Hardhat from the project's root, and throws if it fails. It is quiet unless `show` is set. */
export function hardhat(args: string[], options: { show?: boolean } = {}): void {
  assertHardhatCanRun();
  if (!options.show) {
    run(NODE, [CLI, ...args], OFFLINE);
    return;
  }
  const { status } = spawnSync(NODE, [CLI, ...args], {
    env: { ...process.env, ...OFFLINE },
    stdio: "inherit",
  });
  if (status !== 0) throw new Error(`hardhat ${args.join(" ")} failed.`);
}
