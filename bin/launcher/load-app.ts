import type { RequestListener, Server } from "node:http";
import { createRequire } from "node:module";

/** Where the package is, and whether pages are compiled as they are edited. */
export type Installation = { root: string; dev: boolean };

/** Next's request handler, for a server of our own. */
export async function loadApp(
  { root, dev }: Installation,
  url: string,
  httpServer: Server,
): Promise<RequestListener> {
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXTAUTH_URL: url,
    // In development Next asks the npm registry for its newest version. This keeps that request on this machine.
    ...(dev && { npm_config_registry: `${url}/api/` }),
  });
  // Loaded only now, because Next and React read NODE_ENV as they load.
  const next: typeof import("next").default = createRequire(import.meta.url)("next");
  const { hostname, port } = new URL(url);
  const app = next({ dir: root, dev, httpServer, hostname, port: Number(port) || undefined });
  await app.prepare();
  return app.getRequestHandler();
}
