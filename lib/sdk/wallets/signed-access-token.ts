import { SignJWT } from "jose";
import { type PolicyInput, policies } from "../../protocol/access/policy.ts";
import {
  BASE_PREFIX,
  DERIVED_PREFIX,
  keysOf,
  LONGEST_DERIVED_SECONDS,
  toJwk,
} from "../../protocol/access/token-keys.ts";
import { orInvalid } from "../../protocol/api/core/or-invalid.ts";
import { refuse } from "../../protocol/errors.ts";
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
  if (!baseAccessToken?.startsWith(BASE_PREFIX))
    refuse(`baseAccessToken must be a token that the server made, which begins with ${BASE_PREFIX}.`);
  if (!(expiryTimestamp <= nowSeconds() + LONGEST_DERIVED_SECONDS))
    refuse("Give expiryTimestamp in seconds, at most a day from now.");
  const { id, publicKey, privateKey } = keysOf(baseAccessToken);
  const jwt = await new SignJWT({ policies: orInvalid(policies.safeParse(additionalPolicies)) })
    .setProtectedHeader({ alg: "EdDSA", typ: "JWT", kid: id })
    .setIssuedAt()
    .setExpirationTime(Math.floor(expiryTimestamp))
    .sign({ ...toJwk(publicKey), d: privateKey });
  if (jwt.length > MAX_JWT_LENGTH) refuse("The additional policies are too long for a header. Use fewer.");
  return DERIVED_PREFIX + jwt;
}
