import type { RequestListener } from "node:http";
import { isAllowedOrigin } from "../../lib/platform/auth/origins.ts";
import type { Platform } from "../../lib/platform/platform.ts";
import { AppError } from "../../lib/protocol/errors.ts";
import { sendError } from "./http-server.ts";

const PREFLIGHT_HEADERS = {
  "access-control-allow-methods": "GET, POST, PUT, PATCH, DELETE",
  "access-control-allow-headers": "authorization, content-type, idempotency-key",
  "access-control-max-age": "600",
};

/**
 * Handles CORS. Pages on an allowed origin may call the API with a bearer credential, but never with the cookie.
 * Pages on any other origin are refused the embedded wallets' routes.
 */
export function crossOrigin(platform: Platform, app: RequestListener): RequestListener {
  return async (request, response) => {
    const {
      url = "",
      method,
      headers: { origin },
    } = request;
    if (!origin || origin === platform.config.url || !/^\/api\/(v1|rpc)\//.test(url))
      return app(request, response);

    if (await isAllowedOrigin(platform, origin).catch(() => false)) {
      response.setHeader("access-control-allow-origin", origin).setHeader("vary", "origin");
      if (method === "OPTIONS") return void response.writeHead(204, PREFLIGHT_HEADERS).end();
    } else if (url.startsWith("/api/v1/wallet")) {
      return sendError(
        response,
        new AppError(
          "wrong_origin",
          "This app's origin is not listed. An operator can add it on the Logins page.",
        ),
      );
    }
    app(request, response);
  };
}
