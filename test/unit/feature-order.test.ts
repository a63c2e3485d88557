import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";

/** A feature may import only the features before it. docs/architecture.md shows the same order. */
const ORDER = [
  "totem-hub",
  "tokens",
  "totems",
  "contracts",
  "sponsorships",
  "bridge",
  "randomness",
  "drops",
  "vouchers",
  "campaigns",
  "ledger",
  "relays",
  "airdrops",
  "payments",
  "keys",
  "wallets",
  "webhooks",
  "recipients",
  "faucet",
  "overview",
];

const root = join(import.meta.dirname, "../../lib/features");

/** Matches the relative path in `from "../x.ts"`, `import "../x.ts"` and `import("../x.ts")`. */
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*"(\.[^"]+)"/g;

/** Describes each import that goes against the order. `file` is relative to lib/features. */
function forbiddenImports(file: string, source: string): string[] {
  const [feature] = file.split(sep);
  const allowed = ORDER.slice(0, ORDER.indexOf(feature) + 1);
  return [...source.matchAll(RELATIVE_IMPORT)].flatMap(([, path]) => {
    const [imported] = relative(root, join(root, dirname(file), path)).split(sep);
    return imported === ".." || allowed.includes(imported)
      ? []
      : `${file} imports "${path}", but ${imported} does not come before ${feature}.`;
  });
}

test("every feature folder has one place in the order", () => {
  const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual(ORDER.toSorted());
});

test("a feature imports only the features before it", () => {
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.parentPath !== root)
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));
  expect(files).toContain(join("campaigns", "rules", "list.ts"));
  expect(files.flatMap((file) => forbiddenImports(file, readFileSync(join(root, file), "utf8")))).toEqual([]);
});

test.each([
  ['import { campaigns } from "../campaigns/schema.ts";', "../campaigns/schema.ts", "campaigns"],
  ['import type {\n  Row,\n} from "../campaigns/schema.ts";', "../campaigns/schema.ts", "campaigns"],
  ['await import("../../features/relays/admit.ts");', "../../features/relays/admit.ts", "relays"],
  ['export { wiring } from "../wiring.ts";', "../wiring.ts", "wiring.ts"],
])("the check names the import in %j", (source, path, imported) => {
  const file = join("tokens", "example.ts");
  expect(forbiddenImports(file, source)).toEqual([
    `${file} imports "${path}", but ${imported} does not come before tokens.`,
  ]);
});
