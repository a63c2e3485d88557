// Installs and builds what is stale. This file is plain JavaScript because it runs before anything is installed.
import "../bin/check-node.js";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { withWatchdog } from "../lib/sandbox/watchdog.js";

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  try {
    return JSON.parse(readFileSync(lockfile, "utf8")).packages;
  } catch {
    return {};
  }
}

/** npm writes its hidden lockfile last, so an interrupted install does not count as complete. */
function isInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  const matches = Object.entries(packagesIn("package-lock.json")).every(([path, wanted]) => {
    const { version } = { ...installed[path] };
    return path === "" || wanted.optional || version === wanted.version;
  });
  return matches && existsSync("node_modules/.bin/tsx");
}

/**
 * Standard output is left to npm, whose `pack` prints the file's name there.
 * @param {string[]} command
 */
async function runOrExit(command) {
  const env = { ...process.env, COUNTERSIGN_SETTING_UP: "1" };
  const child = spawn("/bin/sh", withWatchdog(command), { detached: true, stdio: ["pipe", 2, 2], env });
  const [status] = await once(child, "exit");
  if (status !== 0) process.exit(status || 1);
}

async function setUp() {
  // An outer `npm pack --dry-run` or `npm install --global` hands its settings down through the environment.
  const resets = ["--dry-run=false", "--global=false"];
  if (!isInstalled()) {
    console.error("• Installing dependencies (once, a few minutes)");
    await runOrExit(["npm", "ci", "--include=dev", "--include=optional", "--loglevel=error", ...resets]);
  }
  // The `node` package fetches its binary in an install script, which `--ignore-scripts` skips.
  if (!existsSync("node_modules/node/bin/node")) await runOrExit(["npm", "rebuild", "node", ...resets]);
  if (!process.argv.includes("--install-only")) await runOrExit(["tsx", "scripts/build/main.ts"]);
}

// npm runs this script after every install, including the install that the script itself starts.
if (!process.env.COUNTERSIGN_SETTING_UP) void setUp();
