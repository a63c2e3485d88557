import { z } from "zod";
import { outboundRequest } from "../../platform/http/outbound-request.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Credential, EndpointLogin, Identity, Strategy } from "../../protocol/api/wallets.ts";
import { AppError } from "../../protocol/errors.ts";
import { DAY, nowSeconds, toIso } from "../../protocol/time.ts";
import { loadLogins } from "./logins.ts";
import { verifyJwt } from "./verify-jwt.ts";

/** `loggedInAt` is known only from a JWT. */
export type User = { realm: string; userId: string; email?: string; exp: number; loggedInAt?: number };

const LOGIN_SECONDS = 7 * DAY;

/**
 * A user id is not trimmed, since "ann" and "ann " may be two people. A number past 2^53 is refused, since several
 * ids would round to it.
 */
const userId = z.union([z.string().regex(/^[^\0\p{Cs}\uFFFD]{1,255}$/u), z.int().transform(String)]);
const email = z.string().max(320).optional().catch(undefined);
const endpointReply = z.object({ userId, email, exp: z.number().nullish() });

const loginError = (message: string): AppError => new AppError("login_refused", message);

function requireLogin<Settings>(settings: Settings | undefined, strategy: Strategy): Settings {
  if (settings) return settings;
  throw loginError(`This server has no "${strategy}" login. An operator can set one up on the Logins page.`);
}

export async function identifyUser(platform: Platform, credential: Credential): Promise<User> {
  const logins = await loadLogins(platform);
  if (credential.strategy === "auth_endpoint")
    return askEndpoint(platform, requireLogin(logins.auth_endpoint, "auth_endpoint"), credential.payload);

  const claims = await verifyJwt(platform.config, requireLogin(logins.jwt, "jwt"), credential.jwt);
  const subject = userId.safeParse(claims.sub).data;
  if (subject === undefined) throw loginError('The token\'s "sub" must have 1 to 255 characters.');
  return {
    realm: `jwt ${claims.iss}`,
    userId: subject,
    email: email.parse(claims.email),
    exp: nowSeconds() + LOGIN_SECONDS,
    // A provider with a login page can issue a fresh JWT without asking the user again, so its `iat` proves nothing.
    loggedInAt: Number(claims.auth_time ?? (logins.jwt?.loginUrl ? 0 : claims.iat) ?? 0),
  };
}

async function askEndpoint(
  { config }: Platform,
  { url, headers }: EndpointLogin,
  payload: string,
): Promise<User> {
  const unavailable = "The login's endpoint is not available.";
  const { status, text } = await outboundRequest(config, url, {
    headers,
    body: JSON.stringify({ payload }),
  }).catch((cause: AppError) => {
    throw new AppError(cause.code ?? "host_unavailable", `${unavailable} ${cause.message}`, undefined, {
      cause,
    });
  });
  if (status >= 400 && status < 500)
    throw loginError(`The login's endpoint did not accept this, with status ${status}.`);
  if (status >= 300)
    throw new AppError("host_unavailable", `${unavailable} It answered with status ${status}.`);

  const body: unknown = await new Response(text).json().catch(() => undefined);
  const user = endpointReply.safeParse(body).data;
  if (!user) throw loginError("The login's endpoint did not answer with { userId, email?, exp? }, in UTF-8.");
  const exp = Math.floor(user.exp ?? nowSeconds() + LOGIN_SECONDS);
  if (exp <= nowSeconds()) throw loginError("The login's endpoint gave an exp in the past.");
  if (exp > nowSeconds() + 100 * 365 * DAY)
    throw loginError("The login's endpoint gave an exp that is not in seconds.");
  return { ...user, realm: "auth_endpoint", exp };
}

export async function tryLogin(platform: Platform, credential: Credential): Promise<Identity> {
  const { userId, email, exp } = await identifyUser(platform, credential);
  return { userId, email, expiresAt: toIso(exp) };
}
