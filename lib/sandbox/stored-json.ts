import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { StartupError } from "../platform/config/startup-error.ts";
import { writeAtomically } from "../platform/files/write-atomically.ts";

/** Reads a file that `writeJson` wrote, if it is there. */
export async function readJson<Value>(path: string): Promise<Value | undefined> {
  if (!existsSync(path)) return undefined;
  try {
    return JSON.parse(await readFile(path, "utf8"));
  } catch (error) {
    throw new StartupError(
      `${path} cannot be read (${error}). Restore it, or delete its folder to start afresh.`,
    );
  }
}

export function writeJson(path: string, value: unknown): Promise<void> {
  return writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`);
}
