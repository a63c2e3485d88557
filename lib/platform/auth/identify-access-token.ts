import { decodeProtectedHeader, errors, jwtVerify } from "jose";
import {
  accessTokenKeysOf,
  DERIVED_ACCESS_TOKEN_PREFIX,
  MAX_DERIVED_LIFETIME_SECONDS,
  toJwk,
} from "../../protocol/access/access-token-keys.ts";
import { policies } from "../../protocol/access/policy.ts";
import { MINUTE, nowSeconds, toIso } from "../../protocol/time.ts";
import { anyOf } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { coalesce } from "../jobs/coalesce.ts";
import type { Caller } from "./caller.ts";
import { accessTokens } from "./schema.ts";

/** Access tokens are never cached, so that a revocation takes effect at once on every instance. */
const findAccessToken = coalesce(async ({ db }, ids: string[]) => {
  const rows = await db
    .select()
    .from(accessTokens)
    .where(anyOf(accessTokens.id, [...new Set(ids)]));
  return ids.map((id) => rows.find((row) => row.id === id));
});

function baseIdOf(jwt: string): string {
  try {
    return /^[0-9a-f]{32}$/.exec(String(decodeProtectedHeader(jwt).kid))?.[0] ?? "";
  } catch {
    return "";
  }
}

/** Identifies the holder of a base access token, or of a JWT that was derived from a base access token. */
export async function identifyAccessToken(parts: { db: Database }, bearer: string): Promise<Caller> {
  const jwt = bearer.startsWith(DERIVED_ACCESS_TOKEN_PREFIX)
    ? bearer.slice(DERIVED_ACCESS_TOKEN_PREFIX.length)
    : undefined;
  const keys = jwt === undefined ? accessTokenKeysOf(bearer) : undefined;
  const base = await findAccessToken(parts, keys?.id ?? baseIdOf(jwt ?? ""));
  if (!base || (keys && keys.publicKey !== base.publicKey))
    return { isOperator: false, authError: "This server knows no such access token." };

  const accessToken = { id: base.id, layers: [base.policies], isDerived: !keys };
  const rejectedCaller = (authError: string): Caller => ({ isOperator: false, accessToken, authError });
  if (base.revokedAt) return rejectedCaller("The access token is revoked.");
  if (base.expiresAt !== null && base.expiresAt <= nowSeconds())
    return rejectedCaller(`The access token expired at ${toIso(base.expiresAt)}.`);
  if (jwt === undefined) return { isOperator: false, accessToken };

  try {
    const { payload } = await jwtVerify(jwt, toJwk(base.publicKey), {
      algorithms: ["EdDSA"],
      requiredClaims: ["exp"],
    });
    if (Number(payload.exp) > nowSeconds() + MAX_DERIVED_LIFETIME_SECONDS + MINUTE)
      return rejectedCaller("A derived token may last a day at most.");
    const extraPolicies = policies.parse(payload.policies);
    return {
      isOperator: false,
      accessToken: {
        ...accessToken,
        layers: extraPolicies.length > 0 ? [base.policies, extraPolicies] : accessToken.layers,
      },
    };
  } catch (error) {
    return rejectedCaller(
      error instanceof errors.JWTExpired
        ? "The derived token has expired. Derive another."
        : "The derived token is malformed, or not signed by its base.",
    );
  }
}
