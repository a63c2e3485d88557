import { z } from "zod";
import { callOut } from "../../platform/http/call-out.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Credential, EndpointLogin, Identity } from "../../protocol/api/wallets.ts";
import { AppError } from "../../protocol/errors.ts";
import { DAY, nowSeconds, toIso } from "../../protocol/time.ts";
import { loadLogins } from "./logins.ts";
import { verifyJwt } from "./verify-jwt.ts";

/** `loggedInAt` is known only from a JWT. */
export type User = { realm: string; userId: string; email?: string; exp: number; loggedInAt?: number };

const LOGIN_SECONDS = 7 * DAY;

/** Taken exactly as it is, since "ann" and "ann " may be two people. A number past 2^53 would stand for several. */
const userId = z.union([z.string().regex(/^[^\0\p{Cs}\uFFFD]{1,255}$/u), z.int().transform(String)]);
const email = z.string().max(320).optional().catch(undefined);
const answer = z.object({ userId, email, exp: z.number().nullish() });

function refuse(message: string): never {
  throw new AppError("login_refused", message);
}

export async function identifyUser(platform: Platform, credential: Credential): Promise<User> {
  const logins = await loadLogins(platform);
  const unset = `This server has no "${credential.strategy}" login. An operator can set one up on the Logins page.`;
  if (credential.strategy === "auth_endpoint")
    return askEndpoint(platform, logins.auth_endpoint ?? refuse(unset), credential.payload);

  const claims = await verifyJwt(platform.config, logins.jwt ?? refuse(unset), credential.jwt);
  return {
    realm: `jwt ${claims.iss}`,
    userId: userId.safeParse(claims.sub).data ?? refuse('The token\'s "sub" must have 1 to 255 characters.'),
    email: email.parse(claims.email),
    exp: nowSeconds() + LOGIN_SECONDS,
    // A provider that remembers the user gives a fresh token without asking who is there.
    loggedInAt: Number(claims.auth_time ?? (logins.jwt?.loginUrl ? 0 : claims.iat) ?? 0),
  };
}

async function askEndpoint(
  { config }: Platform,
  { url, headers }: EndpointLogin,
  payload: string,
): Promise<User> {
  const unavailable = ({ code = "host_unavailable", message }: Partial<AppError>): never => {
    throw new AppError(code, `The login's endpoint is not available. ${message}`);
  };
  const { status, text } = await callOut(config, url, { headers, body: JSON.stringify({ payload }) }).catch(
    unavailable,
  );
  if (status >= 400 && status < 500)
    refuse(`The login's endpoint did not accept this, with status ${status}.`);
  if (status >= 300) unavailable({ message: `It answered with status ${status}.` });

  const body: unknown = await new Response(text).json().catch(() => undefined);
  const user =
    answer.safeParse(body).data ??
    refuse("The login's endpoint did not answer with { userId, email?, exp? }, in UTF-8.");
  const exp = Math.floor(user.exp ?? nowSeconds() + LOGIN_SECONDS);
  if (exp <= nowSeconds()) refuse("The login's endpoint gave an exp in the past.");
  if (exp > nowSeconds() + 100 * 365 * DAY)
    refuse("The login's endpoint gave an exp that is not in seconds.");
  return { ...user, realm: "auth_endpoint", exp };
}

export async function tryLogin(platform: Platform, credential: Credential): Promise<Identity> {
  const { userId, email, exp } = await identifyUser(platform, credential);
  return { userId, email, expiresAt: toIso(exp) };
}
