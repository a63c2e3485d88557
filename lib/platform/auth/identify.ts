import { timingSafeEqual } from "node:crypto";
import { and, eq, gt } from "drizzle-orm";
import { getServerSession } from "next-auth";
import { BASE_PREFIX, DERIVED_PREFIX } from "../../protocol/access/token-keys.ts";
import { nowSeconds } from "../../protocol/time.ts";
import type { Platform } from "../platform.ts";
import { sha256 } from "../sha256.ts";
import { authOptions } from "./auth-options.ts";
import type { Caller } from "./caller.ts";
import { readToken } from "./read-token.ts";
import { WALLET_PREFIX, walletSessions } from "./schema.ts";

/** Finds out who is asking. A bearer comes before a cookie. */
export async function identify(platform: Platform, { headers }: Request): Promise<Caller> {
  const bearer = /^Bearer +(.*)$/i.exec(headers.get("authorization") ?? "")?.[1];
  if (bearer !== undefined) return holderOf(platform, bearer);
  // next-auth throws on a malformed cookie of its own, which only means "signed out".
  const session = headers.has("cookie")
    ? await getServerSession(authOptions(platform)).catch(() => null)
    : null;
  return session?.user ?? { isOperator: false };
}

async function holderOf(platform: Platform, bearer: string): Promise<Caller> {
  const { config, db } = platform;
  const hash = sha256(bearer);
  const isKey = (key?: string): boolean =>
    key !== undefined && timingSafeEqual(Buffer.from(hash), Buffer.from(sha256(key)));
  if (isKey(config.adminKey) || isKey(config.previousAdminKey)) return { isOperator: true };
  if (bearer.startsWith(BASE_PREFIX) || bearer.startsWith(DERIVED_PREFIX)) return readToken(platform, bearer);
  if (!bearer.startsWith(WALLET_PREFIX))
    return { isOperator: false, fault: "The bearer is neither this server's admin key nor an access token." };

  const [embedded] = await db
    .select()
    .from(walletSessions)
    .where(and(eq(walletSessions.tokenHash, hash), gt(walletSessions.expiresAt, nowSeconds())));
  return embedded
    ? { isOperator: false, embedded }
    : { isOperator: false, fault: "The wallet's login has ended. Log in again." };
}
