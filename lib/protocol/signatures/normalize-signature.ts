import { type Address, type Hex, isAddressEqual, numberToHex, recoverAddress } from "viem";

/** The hash that was signed, and the account that is said to have signed it. */
export type Signed = { hash: Hex; signer: Address };

const PARITY_BIT = 1n << 255n;

/**
 * Reads 65 bytes with a `v` of 0 or 1, as a Ledger gives them, or the 64 bytes of EIP-2098, and writes them as 65 bytes
 * with a `v` of 27 or 28. It gives nothing for any other form, and does not know whether a key made the signature.
 */
export function toStandardForm(signature: Hex): Hex | undefined {
  const [, r, s, v] = /^0x([\da-f]{64})([\da-f]{64})(0[01])?$/.exec(signature.toLowerCase()) ?? [];
  if (!r || !s) return undefined;
  if (v) return `0x${r}${s}${v === "00" ? "1b" : "1c"}`;
  const packed = BigInt(`0x${s}`);
  const unpacked = numberToHex(packed % PARITY_BIT, { size: 32 }).slice(2);
  return `0x${r}${unpacked}${packed < PARITY_BIT ? "1b" : "1c"}`;
}

/**
 * Puts a key's signature in the one form that every contract takes. A contract wallet's signature can look the same and
 * mean something else, as a Safe's `v` of 0 or 1 does, so only one that recovers to `signer` is changed.
 * @example const signature = await normalizeSignature(given, { hash: hashTypedData(typedData), signer: from });
 */
export async function normalizeSignature(signature: Hex, signed: Signed): Promise<Hex> {
  const standard = toStandardForm(signature);
  return standard && (await isFromKey(standard, signed)) ? standard : signature;
}

export async function isFromKey(signature: Hex, { hash, signer }: Signed): Promise<boolean> {
  const recovered = await recoverAddress({ hash, signature }).catch(() => undefined);
  return recovered !== undefined && isAddressEqual(recovered, signer);
}
