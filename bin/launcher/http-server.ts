import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import { StartupError } from "../../lib/platform/config/startup-error.ts";
import { AppError } from "../../lib/protocol/errors.ts";

type HttpServer = {
  server: Server;
  /** Until this is called, every request is told that the server is starting. */
  open(app: RequestListener): void;
  /** Takes no more requests, and gives those that are running this long to finish. */
  close(drainMs: number): Promise<void>;
};

/**
 * This is longer than clients and proxies keep an idle connection, so we never close a connection that they are
 * reusing.
 */
const KEEP_ALIVE_MS = 75_000;

/** Binds the port before the app exists, so that a port in use is reported before anything else is started. */
export async function listen(host: string, port: number): Promise<HttpServer> {
  let app: RequestListener = (_request, response) => {
    response.setHeader("refresh", "2");
    sendError(response, new AppError("not_ready", "Countersign is starting. Try again in a moment."));
  };
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    if (!server.listening) response.setHeader("connection", "close");
    if (isDecodable(request.url ?? "")) return app(request, response);
    sendError(
      response,
      new AppError("invalid_request", "The path has a % that starts no UTF-8 character. Encode it."),
    );
  });

  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE" && error.code !== "EACCES") {
      throw new StartupError(
        `${host} is not an address of this machine (${error.code}). Check COUNTERSIGN_HOST.`,
      );
    }
    const cause =
      error.code === "EADDRINUSE"
        ? "is already in use. Stop what uses it"
        : "is reserved. Get the right to it";
    throw new StartupError(`Port ${port} ${cause}, or choose another with --port.`);
  });

  return {
    server,
    open(listener) {
      app = listener;
    },
    async close(drainMs) {
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), drainMs);
      await once(server.close(), "close");
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}

/**
 * Answers only requests whose `Host` is a loopback name. The sandbox's pages carry its demo keys, and this keeps them
 * from a site that uses DNS rebinding. Pages are redirected to the one origin that logins are checked against.
 */
export function loopbackOnly(url: string, app: RequestListener): RequestListener {
  const { host } = new URL(url);
  return (request, response) => {
    const requestedHost = request.headers.host ?? "";
    if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(requestedHost)) {
      return sendError(response, new AppError("wrong_origin", `The sandbox answers only at ${url}.`));
    }
    if (requestedHost === host || request.url?.startsWith("/api/")) return app(request, response);
    response.writeHead(307, { location: url + request.url }).end();
  };
}

/** Next answers a path that it cannot decode with a 500, before any of our routes see it. */
function isDecodable(url: string): boolean {
  try {
    decodeURIComponent(url.split("?")[0] ?? "");
    return true;
  } catch {
    return false;
  }
}

export function sendError(response: ServerResponse, error: AppError): void {
  response
    .writeHead(error.status, { "content-type": "application/json", ...error.headers })
    .end(JSON.stringify(error.toBody()));
}
