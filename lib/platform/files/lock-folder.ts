import { createHash } from "node:crypto";
import { once } from "node:events";
import { realpath, rm } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { StartupError } from "../config/startup-error.ts";

export class FolderInUse extends StartupError {}

const SOCKET_NAME_BYTES = 108;

/**
 * Keeps a second process out of a folder, and returns the function that unlocks it. The lock is a listening socket,
 * so the system releases it however its holder dies.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const name = `countersign-${createHash("sha256")
    .update(await realpath(folder))
    .digest("hex")
    .slice(0, 32)}`;
  // Node versions pad a short abstract name differently, and would then not see each other's lock.
  const address =
    process.platform === "linux" ? `\0${name}`.padEnd(SOCKET_NAME_BYTES - 1, "-") : `/tmp/${name}`;

  let server = await listen(address);
  if (!server && process.platform !== "linux" && !(await isListening(address))) {
    await rm(address, { force: true });
    server = await listen(address);
  }
  if (!server) {
    throw new FolderInUse(
      `The data folder ${folder} is in use by another Countersign. Stop that one, or pass another folder with --data.`,
    );
  }
  const held = server.unref();
  return async () => void (await once(held.close(), "close"));
}

async function listen(address: string): Promise<Server | undefined> {
  const server = createServer((socket) => socket.destroy()).listen(address);
  try {
    await once(server, "listening");
    return server;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return undefined;
    throw error;
  }
}

function isListening(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
