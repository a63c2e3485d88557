import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Settings } from "../../lib/platform/config/read-environment.ts";
import { StartupError } from "../../lib/platform/config/startup-error.ts";
import type { DatabaseLocation } from "../../lib/platform/db/open-database.ts";
import { lockFolder } from "../../lib/platform/files/lock-folder.ts";
import type { Flags } from "./flags.ts";
import type { Installation } from "./load-app.ts";

/** Creates the data folder and locks it. Returns the function that unlocks it. */
export async function lockDataFolder(folder: string): Promise<() => Promise<void>> {
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new StartupError(`${folder} cannot be used as a folder (${code}). Choose another with --data.`);
  });
  return lockFolder(folder);
}

export const uploadFolderOf = ({ dataFolder }: Flags): string => join(dataFolder, "uploads");

export function databaseLocationOf(
  { dataFolder }: Flags,
  { root }: Installation,
  { databaseUrl }: Settings,
): DatabaseLocation {
  return { url: databaseUrl, folder: join(dataFolder, "database"), migrations: join(root, "migrations") };
}
