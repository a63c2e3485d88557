import { ed25519 } from "@noble/curves/ed25519";
import { hkdf } from "@noble/hashes/hkdf";
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { base64url } from "jose";
import { DAY } from "../time.ts";

export const BASE_ACCESS_TOKEN_PREFIX = "vt_act_";
export const DERIVED_ACCESS_TOKEN_PREFIX = "vt_sat_";
export const MAX_DERIVED_LIFETIME_SECONDS = DAY;

/**
 * Derives the Ed25519 key pair that a base access token stands for. The server stores only the public key, from which
 * neither the private key nor the access token can be recovered.
 */
export function accessTokenKeysOf(baseAccessToken: string): {
  id: string;
  publicKey: string;
  privateKey: string;
} {
  const seed = hkdf(sha256, baseAccessToken, "countersign", "access token", 32);
  const publicKey = ed25519.getPublicKey(seed);
  return {
    id: bytesToHex(sha256(publicKey)).slice(0, 32),
    publicKey: base64url.encode(publicKey),
    privateKey: base64url.encode(seed),
  };
}

export const toJwk = (publicKey: string): { kty: string; crv: string; x: string } => ({
  kty: "OKP",
  crv: "Ed25519",
  x: publicKey,
});
