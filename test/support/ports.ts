import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

async function isFree(port: number) {
  const server = createServer().listen(port, "127.0.0.1");
  return once(server, "listening").then(
    () => once(server.close(), "close").then(() => true),
    () => false,
  );
}

const given = new Set<number>();

/** Finds a free port whose successor is free too, for a second chain. Both lie below the ephemeral range. */
export async function freePort(): Promise<number> {
  for (;;) {
    // Each worker has ports of its own, and none that `fetch` refuses.
    const port = 12_000 + 8 * randomInt(2_500) + 2 * (Number(process.env.VITEST_POOL_ID ?? 0) % 4);
    if (given.has(port) || !(await isFree(port)) || !(await isFree(port + 1))) continue;
    given.add(port);
    return port;
  }
}
