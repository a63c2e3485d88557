import { existsSync } from "node:fs";
import { join } from "node:path";
import { StartupError } from "../../lib/platform/config/startup-error.ts";
import { lockFolder } from "../../lib/platform/files/lock-folder.ts";
import { rotateSecrets } from "../../lib/sandbox/secrets.ts";
import type { Flags } from "./flags.ts";

export async function rotate({ dataFolder }: Flags): Promise<void> {
  if (!existsSync(join(dataFolder, "secrets.json"))) {
    throw new StartupError(
      `${dataFolder} holds no sandbox. On live chains, rotate by COUNTERSIGN_PREVIOUS_SECRET and COUNTERSIGN_PREVIOUS_ADMIN_KEY.`,
    );
  }
  const unlock = await lockFolder(dataFolder);
  await rotateSecrets(dataFolder).finally(unlock);
  console.log("The next start encrypts the keys afresh, and writes the new admin key to sandbox.json.");
}
