import {
  createRemoteJWKSet,
  customFetch,
  errors,
  type JWTPayload,
  type JWTVerifyGetKey,
  type JWTVerifyOptions,
  jwtVerify,
} from "jose";
import type { Config } from "../../platform/config/config.ts";
import { outboundRequest } from "../../platform/http/outbound-request.ts";
import type { OidcLogin } from "../../protocol/api/wallets.ts";
import { AppError } from "../../protocol/errors.ts";

/** Only asymmetric algorithms are accepted. Under HS256, anyone could use the public key as the secret. */
const algorithms = [
  ...["RS", "PS", "ES"].flatMap((family) => [256, 384, 512].map((bits) => family + bits)),
  "EdDSA",
  "Ed25519",
];

/** An unknown key id makes jose fetch the key set again, at most once a second. A withdrawn key works for a minute. */
const KEY_SET_CACHING = { cooldownDuration: 1_000, cacheMaxAge: 60_000 };

let cachedKeySet: { config: Config; url: string; keys: JWTVerifyGetKey } | undefined;

function keySetAt(config: Config, url: string): JWTVerifyGetKey {
  async function fetchKeys(): Promise<Response> {
    const { status, text } = await outboundRequest(config, url);
    if (status !== 200) throw new AppError("host_unavailable", `It answered with status ${status}.`);
    return new Response(text);
  }
  if (cachedKeySet?.url !== url || cachedKeySet.config !== config) {
    cachedKeySet = {
      config,
      url,
      keys: createRemoteJWKSet(new URL(url), { ...KEY_SET_CACHING, [customFetch]: fetchKeys }),
    };
  }
  return cachedKeySet.keys;
}

/** Verifies a JWT. If the JWT has no key id, it is tried against every key that could have signed it. */
async function verifyWithKeySet(
  jwt: string,
  keys: JWTVerifyGetKey,
  options: JWTVerifyOptions,
): Promise<JWTPayload> {
  try {
    return (await jwtVerify(jwt, keys, options)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    for await (const key of error) {
      const verified = await jwtVerify(jwt, key, options).catch((cause: unknown) => {
        if (!(cause instanceof errors.JWSSignatureVerificationFailed)) throw cause;
      });
      if (verified) return verified.payload;
    }
    throw new errors.JWSSignatureVerificationFailed();
  }
}

function explainJwtError(error: unknown): string {
  if (error instanceof errors.JWTExpired) return "The token has expired. Log in again.";
  if (error instanceof errors.JWTClaimValidationFailed)
    return `The token's "${error.claim}" is missing, or not what this login expects.`;
  if (error instanceof errors.JOSEAlgNotAllowed)
    return "The token is not signed by an algorithm with a public key.";
  if (error instanceof errors.JWKSNoMatchingKey) return "The login's key set has no key for this token.";
  if (error instanceof errors.JWSSignatureVerificationFailed)
    return "The token's signature is not the login's.";
  return "The token or the login's key set is malformed.";
}

export function verifyJwt(
  config: Config,
  { jwksUrl, issuer, audience }: OidcLogin,
  jwt: string,
): Promise<JWTPayload> {
  const options = { issuer, audience, algorithms, requiredClaims: ["sub", "exp"], clockTolerance: 5 };
  return verifyWithKeySet(jwt, keySetAt(config, jwksUrl), options).catch((error: unknown) => {
    throw error instanceof AppError
      ? new AppError(error.code, `The login's key set is not available. ${error.message}`, undefined, {
          cause: error,
        })
      : new AppError("login_refused", explainJwtError(error), undefined, { cause: error });
  });
}
