import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { shippedManifest } from "../../scripts/audit/shipped-manifest.ts";
import { scratchFolder } from "../support/instance.ts";

// npm skips an optional package whose `engines` in the lockfile exclude the Node that runs npm. Hardhat and Vitest
// run on the project's own newer Node, so their native packages must be installed under an older Node too.
test("the lockfile has no `engines` for Hardhat's and Vitest's native packages", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  for (const prefix of ["@nomicfoundation/edr-", "@rolldown/binding-"]) {
    const native = Object.keys(packages).filter((path) => path.includes(prefix) && packages[path].os);
    expect(native).not.toEqual([]);
    const withEngines = native.filter((path) => packages[path].engines);
    expect(withEngines, "Delete `engines` from these entries of package-lock.json").toEqual([]);
  }
});

test("the audit covers each devDependency whose code ships, and no other", async () => {
  const root = scratchFolder();
  const shipped = { "@fonts/sans": "1", charts: "1", lazy: "1", styles: "1" };
  const tools = { chart: "1", compiler: "1", types: "1" };
  const files = {
    "package.json": JSON.stringify({
      dependencies: { server: "1" },
      devDependencies: { ...shipped, ...tools },
    }),
    "instrumentation-client.ts": 'import "@fonts/sans/index.css";',
    "app/globals.css": '@import "styles";',
    "components/nested/chart.tsx": 'import { Bar } from "charts/bar"; export const chart = <Bar />;',
    "lib/types.ts": 'import type { Shape } from "types"; export type Ours = Shape;',
    "bin/main.js": 'await import("lazy");',
    "scripts/build.ts": 'import "compiler";',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(await shippedManifest(root)).toEqual({
    dependencies: { server: "1", ...shipped },
    devDependencies: tools,
  });
});
