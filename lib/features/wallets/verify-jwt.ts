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
import { callOut } from "../../platform/http/call-out.ts";
import type { OidcLogin } from "../../protocol/api/wallets.ts";
import { AppError } from "../../protocol/errors.ts";

/** Only those with a public key: under HS256 that key would serve as the secret. */
const algorithms = [
  ...["RS", "PS", "ES"].flatMap((family) => [256, 384, 512].map((bits) => family + bits)),
  "EdDSA",
  "Ed25519",
];

/** A key that is not known yet has the set fetched again, at most each second. One that was withdrawn lasts a minute. */
const FRESHNESS = { cooldownDuration: 1_000, cacheMaxAge: 60_000 };

let latest: { config: Config; url: string; keys: JWTVerifyGetKey } | undefined;

function keysAt(config: Config, url: string): JWTVerifyGetKey {
  async function fetchKeys(): Promise<Response> {
    const { status, text } = await callOut(config, url);
    if (status !== 200) throw new AppError("host_unavailable", `It answered with status ${status}.`);
    return new Response(text);
  }
  if (latest?.url !== url || latest.config !== config) {
    latest = {
      config,
      url,
      keys: createRemoteJWKSet(new URL(url), { ...FRESHNESS, [customFetch]: fetchKeys }),
    };
  }
  return latest.keys;
}

/** A token that names no key is tried against each that could have signed it. */
async function verifyByAny(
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

function explain(error: unknown): string {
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
  return verifyByAny(jwt, keysAt(config, jwksUrl), options).catch((error: unknown) => {
    throw error instanceof AppError
      ? new AppError(error.code, `The login's key set is not available. ${error.message}`)
      : new AppError("login_refused", explain(error));
  });
}
