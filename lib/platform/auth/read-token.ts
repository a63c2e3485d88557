import { decodeProtectedHeader, errors, jwtVerify } from "jose";
import { policies } from "../../protocol/access/policy.ts";
import { DERIVED_PREFIX, keysOf, LONGEST_DERIVED_SECONDS, toJwk } from "../../protocol/access/token-keys.ts";
import { MINUTE, nowSeconds, toIso } from "../../protocol/time.ts";
import { anyOf } from "../db/bulk.ts";
import { coalesce } from "../jobs/coalesce.ts";
import type { Platform } from "../platform.ts";
import type { Caller } from "./caller.ts";
import { accessTokens } from "./schema.ts";

/** Never remembered, so that a revocation holds at once on every instance. */
const findToken = coalesce(async ({ db }, ids: string[]) => {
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

/** Who holds a base token, or a JWT that was derived from one. */
export async function readToken(platform: Platform, bearer: string): Promise<Caller> {
  const jwt = bearer.startsWith(DERIVED_PREFIX) ? bearer.slice(DERIVED_PREFIX.length) : undefined;
  const keys = jwt === undefined ? keysOf(bearer) : undefined;
  const base = await findToken(platform, keys?.id ?? baseIdOf(jwt ?? ""));
  if (!base || (keys && keys.publicKey !== base.publicKey))
    return { isOperator: false, fault: "This server knows no such access token." };

  const token = { id: base.id, layers: [base.policies], isDerived: !keys };
  const refused = (fault: string): Caller => ({ isOperator: false, token, fault });
  if (base.revokedAt) return refused("The access token is revoked.");
  if (base.expiresAt !== null && base.expiresAt <= nowSeconds())
    return refused(`The access token expired at ${toIso(base.expiresAt)}.`);
  if (jwt === undefined) return { isOperator: false, token };

  try {
    const { payload } = await jwtVerify(jwt, toJwk(base.publicKey), {
      algorithms: ["EdDSA"],
      requiredClaims: ["exp"],
    });
    if (Number(payload.exp) > nowSeconds() + LONGEST_DERIVED_SECONDS + MINUTE)
      return refused("A derived token may last a day at most.");
    const added = policies.parse(payload.policies);
    return {
      isOperator: false,
      token: { ...token, layers: added.length > 0 ? [base.policies, added] : token.layers },
    };
  } catch (error) {
    return refused(
      error instanceof errors.JWTExpired
        ? "The derived token has expired. Derive another."
        : "The derived token is malformed, or not signed by its base.",
    );
  }
}
