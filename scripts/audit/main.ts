// Runs `npm audit --omit=dev` as if the packages inside the bundles were dependencies. Arguments go to `npm audit`.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { shippedManifest } from "./shipped-manifest.ts";

const manifest = await shippedManifest(process.cwd());
console.error(
  `Auditing these packages and what they depend on: ${Object.keys(manifest.dependencies).sort().join(", ")}`,
);

const folder = mkdtempSync(join(tmpdir(), "countersign-audit-"));
try {
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  // The lockfile gives the versions. npm works out which of them are for development from the package.json above.
  for (const file of ["package-lock.json", ".npmrc"]) copyFileSync(file, join(folder, file));
  const args = ["audit", "--omit=dev", `--prefix=${folder}`, ...process.argv.slice(2)];
  process.exitCode = spawnSync("npm", args, { stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
