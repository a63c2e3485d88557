import { rmSync } from "node:fs";
import { join } from "node:path";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { temporaryFolder } from "./folders.ts";
import { launch } from "./launcher.ts";
import { freePort } from "./ports.ts";

/**
 * Makes an empty database and a furnished sandbox once, for the test files to copy.
 * Templates that `TEST_TEMPLATES` already names are used as they are.
 */
export default async function makeTemplates() {
  if (process.env.TEST_TEMPLATES) return undefined;
  const folder = temporaryFolder();
  process.env.NODE_COMPILE_CACHE = join(folder, "compiled");
  const ports = ["--port", `${await freePort()}`, "--chain-port", `${await freePort()}`];
  const launcher = launch(["start", "--data", join(folder, "sandbox"), ...ports]);
  await (await openDatabase({ folder: join(folder, "database"), migrations: "migrations" })).close();
  await launcher.ready;
  await launcher.kill();
  process.env.TEST_TEMPLATES = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
