// Installs the dependencies when they differ from the lockfile. Plain JavaScript, as nothing is installed yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>}
 */
function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, "utf8")).packages : {};
}

// npm writes its hidden lockfile last, so an interrupted install does not pass for a whole one.
const installed = packagesIn("node_modules/.package-lock.json");
const isCurrent = Object.entries(packagesIn("package-lock.json")).every(
  ([path, wanted]) => path === "" || wanted.optional || installed[path]?.version === wanted.version,
);

if (!isCurrent && !process.env.COUNTERSIGN_INSTALLING) {
  console.error("• Installing dependencies (once, about two minutes)");
  const { status } = spawnSync("npm", ["ci", "--include=dev", "--loglevel=error", "--dry-run=false"], {
    stdio: ["ignore", 2, 2],
    env: { ...process.env, COUNTERSIGN_INSTALLING: "1" },
  });
  process.exit(status ?? 1);
}
