import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { run } from "./run.ts";

/** Hardhat refuses Node 20, so it runs on the Node that is installed as a package. */
const NODE = resolve("node_modules/node/bin/node");
const CLI = resolve("node_modules/hardhat/dist/src/cli.js");

// Outside CI, Hardhat fetches a banner from the internet even with telemetry off.
const OFFLINE = { HARDHAT_DISABLE_TELEMETRY: "true", CI: "true" };

/** The package fetches its binary in an install script, which `--ignore-scripts` skips. */
function installNode(): void {
  run("npm", ["rebuild", "node"]);
  if (!existsSync(NODE)) {
    throw new Error(
      "The contracts are compiled on a newer Node. Get it with `npm rebuild node --ignore-scripts=false`.",
    );
  }
}

function hasNativePackage(): boolean {
  return spawnSync(NODE, ["--eval", "require('@nomicfoundation/edr')"]).status === 0;
}

function findNpm(): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "npm"));
  const npm = [process.env.npm_execpath ?? "", ...onPath]
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path))
    .find((path) => path.endsWith("npm-cli.js"));
  if (!npm) throw new Error("Hardhat's native package is missing. Run this through npm, which installs it.");
  return npm;
}

/** npm on Node 20 skips the package, and removes it again on every install. On the newer Node it does not. */
function installNativePackage(): void {
  const flags = ["--no-save", "--ignore-scripts", "--include=dev", "--include=optional"];
  // An outer `npm pack --dry-run` or `npm install --global` hands its settings down through the environment.
  const resets = ["--dry-run=false", "--global=false", "--package-lock-only=false", `--prefix=${resolve()}`];
  run(NODE, [findNpm(), "install", ...flags, ...resets]);
  if (!hasNativePackage()) {
    throw new Error(`Hardhat's native package does not load on ${process.platform} ${process.arch}.`);
  }
}

/** Runs Hardhat from the project's root, and throws if it fails. It is quiet unless `show` is set. */
export function hardhat(args: string[], options: { show?: boolean } = {}): void {
  if (!existsSync(NODE)) installNode();
  if (!hasNativePackage()) installNativePackage();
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
