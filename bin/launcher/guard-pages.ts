import { randomBytes } from "node:crypto";
import type { IncomingMessage, RequestListener } from "node:http";
import type { Config } from "../../lib/platform/config/config.ts";
import { CLIENT_HEADER, clientAddressOf } from "../../lib/platform/http/client-address.ts";
import type { Platform } from "../../lib/platform/platform.ts";
import { sendError } from "./http-server.ts";

const WALLETCONNECT = ["com", "org"].flatMap((domain) => [
  `https://*.walletconnect.${domain}`,
  `wss://*.walletconnect.${domain}`,
]);

/** Only our own scripts run, and a page reaches no other host. Styles may be inline, as RainbowKit's and Radix's are. */
function contentSecurityPolicy({ walletConnectId }: Config, nonce: string, dev: boolean): string {
  const walletConnectHosts = walletConnectId ? ` ${WALLETCONNECT.join(" ")}` : "";
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "media-src 'self' data: blob:",
    "font-src 'self' data:",
    `connect-src 'self'${walletConnectHosts}`,
    `frame-src ${walletConnectHosts || "'none'"}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Returns the request's path with its dot segments resolved, as Next will see it. */
const pathOf = ({ url = "" }: IncomingMessage): string =>
  url.startsWith("/") ? new URL(`http://localhost${url}`).pathname : "";

/**
 * Adds the client's IP address to every request. For pages and sign-ins it also applies the rate limit, which API
 * routes apply for themselves, and sets the content security policy.
 */
export function guardPages({ config, rates }: Platform, dev: boolean, app: RequestListener): RequestListener {
  return (request, response) => {
    const client = clientAddressOf(request, config.proxies);
    request.headers[CLIENT_HEADER] = client;
    // Matches /_next/static/… and /api/…, but not /api/auth/….
    if (/^\/(_next\/static|api(?!\/auth\/))\//.test(pathOf(request))) return app(request, response);

    const refusal = rates.count(client, config.rateLimit);
    if (refusal) return sendError(response, refusal);
    // Next reads the nonce from the request, and puts it on its scripts.
    const policy = contentSecurityPolicy(config, randomBytes(16).toString("base64"), dev);
    request.headers["content-security-policy"] = policy;
    app(request, response.setHeader("content-security-policy", policy));
  };
}
