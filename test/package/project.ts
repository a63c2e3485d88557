import { execFile } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { temporaryFolder } from "../support/folders.ts";

/** A user's shell: npm put the project's newer Node first on the path, and a user has their own. */
export const env = {
  PATH: (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

/** Gives what the command printed on standard output. */
export async function run(cwd: string, program: string, ...args: string[]) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: Number.POSITIVE_INFINITY };
  return (await promisify(execFile)(program, args, options)).stdout;
}

/** A user's project, with nothing installed. */
export function newProject() {
  const folder = temporaryFolder();
  cpSync("test/package/fixtures", folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "user", private: true }));
  return folder;
}
