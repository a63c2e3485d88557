import { once } from "node:events";
import { rmSync } from "node:fs";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { temporaryFolder } from "./folders.ts";
import { type LaunchOptions, launch } from "./launcher.ts";
import { freePort } from "./ports.ts";

export function isListening(port: number | string) {
  const socket = connect(Number(port), "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Makes a temporary folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Picks a data folder and two ports. `start` launches the product on them, any number of times, and does not wait. */
export async function prepareInstance(given: { data?: string; port?: number; chainPort?: number } = {}) {
  const { data = scratchFolder(), port = await freePort(), chainPort = await freePort() } = given;
  return {
    data,
    port,
    chainPort,
    url: `http://127.0.0.1:${port}`,
    start(flags: string[] = [], options?: LaunchOptions) {
      const where = ["--data", data, "--port", `${port}`, "--chain-port", `${chainPort}`];
      const launcher = launch(["start", ...where, ...flags], options);
      onTestFinished(async () => void (await launcher.kill("SIGKILL")));
      return launcher;
    },
  };
}

export const LONG_POLL = { timeout: 100_000, interval: 10 };
