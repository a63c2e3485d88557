import { timingSafeEqual } from "node:crypto";
import { and, eq, gt } from "drizzle-orm";
import { getServerSession } from "next-auth";
import {
  BASE_ACCESS_TOKEN_PREFIX,
  DERIVED_ACCESS_TOKEN_PREFIX,
} from "../../protocol/access/access-token-keys.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { sha256 } from "../sha256.ts";
import { type AuthParts, authOptions } from "./auth-options.ts";
import type { Caller } from "./caller.ts";
import { identifyAccessToken } from "./identify-access-token.ts";
import { WALLET_SESSION_PREFIX, walletSessions } from "./schema.ts";

/** Finds out who is calling. An `Authorization: Bearer` header takes precedence over a session cookie. */
export async function identify(parts: AuthParts, { headers }: Request): Promise<Caller> {
  const bearer = /^Bearer +(.*)$/i.exec(headers.get("authorization") ?? "")?.[1];
  if (bearer !== undefined) return identifyBearer(parts, bearer);
  // next-auth throws on a malformed cookie of its own, which only means "signed out".
  const session = headers.has("cookie") ? await getServerSession(authOptions(parts)).catch(() => null) : null;
  return session?.user ?? { isOperator: false };
}

async function identifyBearer(parts: AuthParts, bearer: string): Promise<Caller> {
  const { config, db } = parts;
  const hash = sha256(bearer);
  const matchesKey = (key?: string): boolean =>
    key !== undefined && timingSafeEqual(Buffer.from(hash), Buffer.from(sha256(key)));
  if (matchesKey(config.adminKey) || matchesKey(config.previousAdminKey)) return { isOperator: true };
  if (bearer.startsWith(BASE_ACCESS_TOKEN_PREFIX) || bearer.startsWith(DERIVED_ACCESS_TOKEN_PREFIX))
    return identifyAccessToken(parts, bearer);
  if (!bearer.startsWith(WALLET_SESSION_PREFIX))
    return {
      isOperator: false,
      authError: "The bearer is neither this server's admin key nor an access token.",
    };

  const [embedded] = await db
    .select()
    .from(walletSessions)
    .where(and(eq(walletSessions.tokenHash, hash), gt(walletSessions.expiresAt, nowSeconds())));
  return embedded
    ? { isOperator: false, embedded }
    : { isOperator: false, authError: "The wallet's login has ended. Log in again." };
}
