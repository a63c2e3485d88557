import { scryptAsync } from "@noble/hashes/scrypt";
import {
  type Address,
  bytesToHex,
  bytesToString,
  decodeAbiParameters,
  encodeAbiParameters,
  encodePacked,
  type Hex,
  hexToBytes,
  keccak256,
  stringToBytes,
} from "viem";

// Delayed reveal in thirdweb's format, done here so that no node sees a key before its reveal.

/** Identifies a batch by its index in its drop. Each batch has its own key, even if batches share a secret. */
type BatchLocation = { chainId: number; address: Address; index: bigint };

const SEALED = [{ type: "bytes" }, { type: "bytes32" }] as const;

/** 256 random bits. thirdweb's clients take it as the batch's password. */
export const newRevealSecret = (): string => bytesToHex(crypto.getRandomValues(new Uint8Array(32))).slice(2);

/**
 * Turns a password into a secret with scrypt, so that each guess costs 128 MiB and about a second, and not just two
 * hashes.
 */
export async function stretchPassword(
  password: string,
  { chainId, address, index }: BatchLocation,
): Promise<string> {
  const salt = `countersign reveal ${chainId} ${address.toLowerCase()} ${index}`;
  return bytesToHex(
    await scryptAsync(password.normalize("NFKC"), salt, { N: 2 ** 17, r: 8, p: 1, dkLen: 32 }),
  ).slice(2);
}

/** The key that the contract's `reveal` takes. */
export function revealKey(secret: string, { chainId, address, index }: BatchLocation): Hex {
  return keccak256(
    encodePacked(["string", "uint256", "uint256", "address"], [secret, BigInt(chainId), index, address]),
  );
}

function encryptDecrypt(data: Uint8Array, key: Hex): Uint8Array {
  let pad: Uint8Array;
  return data.map((byte, offset) => {
    if (offset % 32 === 0)
      pad = keccak256(encodePacked(["bytes", "uint256"], [key, BigInt(offset)]), "bytes");
    return byte ^ (pad[offset % 32] as number);
  });
}

function provenanceOf(uri: Uint8Array, key: Hex, chainId: number): Hex {
  return keccak256(encodePacked(["bytes", "bytes", "uint256"], [bytesToHex(uri), key, BigInt(chainId)]));
}

/** The `data` of `lazyMint` for a hidden base URI. */
export function sealUri(baseUri: string, key: Hex, chainId: number): Hex {
  const uri = stringToBytes(baseUri);
  return encodeAbiParameters(SEALED, [bytesToHex(encryptDecrypt(uri, key)), provenanceOf(uri, key, chainId)]);
}

/** Decrypts what `sealUri` made, or returns undefined if the key is wrong. */
export function unsealUri(sealed: Hex, key: Hex, chainId: number): string | undefined {
  const [ciphertext, provenance] = decodeAbiParameters(SEALED, sealed);
  const uri = encryptDecrypt(hexToBytes(ciphertext), key);
  return provenanceOf(uri, key, chainId) === provenance ? bytesToString(uri) : undefined;
}
