import { existsSync, rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { TestProject } from "vitest/node";
import { buildIfStale } from "../../scripts/build/step.ts";
import { app, contracts, fixtures, library } from "../../scripts/build/steps.ts";
import { temporaryFolder } from "./folders.ts";
import { launch } from "./launcher.ts";
import { freePort } from "./ports.ts";

/** The contracts' build writes this file last. */
const LAST_GENERATED_FILE = "lib/protocol/generated/errors.abi.ts";

/** Everything that a test can need, in the order in which it is prepared. Tests copy the two templates. */
const preparations = {
  // The source imports the generated ABIs, so even a unit test needs them to exist. It does not need them fresh.
  async abis() {
    if (existsSync(LAST_GENERATED_FILE)) return;
    console.log("The source imports lib/protocol/generated, which is missing. Later runs skip this step.");
    await buildIfStale({ ...contracts, outputs: [LAST_GENERATED_FILE] });
  },
  async contracts() {
    for (const step of [contracts, fixtures]) await buildIfStale(step);
  },
  async product() {
    for (const step of [library, app]) await buildIfStale(step);
  },
  async databaseTemplate(templates: string) {
    const { openDatabase } = await import("../../lib/platform/db/open-database.ts");
    await (await openDatabase({ folder: join(templates, "database"), migrations: "migrations" })).close();
  },
  async sandboxTemplate(templates: string) {
    const ports = ["--port", `${await freePort()}`, "--chain-port", `${await freePort()}`];
    const launcher = launch(["start", "--data", join(templates, "sandbox"), ...ports]);
    await launcher.ready;
    await launcher.kill();
  },
};

type Need = keyof typeof preparations;

const EVERYTHING: Need[] = ["contracts", "product", "databaseTemplate", "sandboxTemplate"];

const NEEDS_BY_FOLDER: Record<string, Need[]> = {
  unit: ["abis"],
  chain: ["contracts"],
  server: ["contracts", "databaseTemplate"],
  api: EVERYTHING,
  launcher: EVERYTHING,
  browser: EVERYTHING,
  package: ["contracts", "product"],
};

function needsOf(file: string) {
  const [folder] = relative("test", file).split(sep);
  if (folder in NEEDS_BY_FOLDER) return NEEDS_BY_FOLDER[folder];
  const folders = Object.keys(NEEDS_BY_FOLDER).join(", ");
  throw new Error(`Move ${relative(".", file)} to the folder of test/ that says what it needs: ${folders}.`);
}

/**
 * Prepares what the files of this run need, and nothing else. If `TEST_TEMPLATES` already names a folder of templates,
 * the tests use that folder and the existing build as they are.
 */
export default async function prepareTests({ vitest }: TestProject) {
  if (process.env.TEST_TEMPLATES) return undefined;
  const needs = new Set<string>(vitest.state.getPaths().flatMap(needsOf));
  const templates = temporaryFolder();
  const removeTemplates = () => rmSync(templates, { recursive: true, force: true });
  if (needs.has("sandboxTemplate")) process.env.NODE_COMPILE_CACHE = join(templates, "compiled");
  try {
    for (const [need, prepare] of Object.entries(preparations)) if (needs.has(need)) await prepare(templates);
  } catch (error) {
    removeTemplates();
    throw error;
  }
  process.env.TEST_TEMPLATES = templates;
  return removeTemplates;
}
