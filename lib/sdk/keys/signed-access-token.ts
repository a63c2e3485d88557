import { SignJWT } from "jose";
import {
  accessTokenKeysOf,
  BASE_ACCESS_TOKEN_PREFIX,
  DERIVED_ACCESS_TOKEN_PREFIX,
  MAX_DERIVED_LIFETIME_SECONDS,
  toJwk,
} from "../../protocol/access/access-token-keys.ts";
import { type PolicyInput, policies } from "../../protocol/access/policy.ts";
import { requireValid } from "../../protocol/api/core/require-valid.ts";
import { throwInvalidRequest } from "../../protocol/errors.ts";
import { nowSeconds } from "../../protocol/time.ts";

export type Derivation = {
  baseAccessToken: string;
  /** If there are any, a request must be allowed by one of these policies as well as by the base access token. */
  additionalPolicies?: PolicyInput[];
  /** A Unix time in seconds, at most a day from now. */
  expiryTimestamp: number;
};

/** Servers and proxies refuse headers much longer than this. */
const MAX_JWT_LENGTH = 7_000;

/**
 * Derives a short-lived access token for a browser or a partner, without calling the server. The derived access token
 * does not reveal its base, and is revoked with it.
 *
 * @example
 * await createSignedAccessToken({ baseAccessToken, additionalPolicies: [{ type: "eoa:signMessage", chainId: 1 }], expiryTimestamp });
 */
export async function createSignedAccessToken({
  baseAccessToken,
  additionalPolicies = [],
  expiryTimestamp,
}: Derivation): Promise<string> {
  if (!baseAccessToken?.startsWith(BASE_ACCESS_TOKEN_PREFIX))
    throwInvalidRequest(
      `baseAccessToken must be a token that the server made, which begins with ${BASE_ACCESS_TOKEN_PREFIX}.`,
    );
  if (!(expiryTimestamp <= nowSeconds() + MAX_DERIVED_LIFETIME_SECONDS))
    throwInvalidRequest("Give expiryTimestamp in seconds, at most a day from now.");
  const { id, publicKey, privateKey } = accessTokenKeysOf(baseAccessToken);
  const jwt = await new SignJWT({ policies: requireValid(policies.safeParse(additionalPolicies)) })
    .setProtectedHeader({ alg: "EdDSA", typ: "JWT", kid: id })
    .setIssuedAt()
    .setExpirationTime(Math.floor(expiryTimestamp))
    .sign({ ...toJwk(publicKey), d: privateKey });
  if (jwt.length > MAX_JWT_LENGTH)
    throwInvalidRequest("The additional policies are too long for a header. Use fewer.");
  return DERIVED_ACCESS_TOKEN_PREFIX + jwt;
}
