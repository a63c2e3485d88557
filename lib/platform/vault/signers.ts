import { createRequire } from "node:module";
import { getTypesForEIP712Domain, type Hex, hashDomain, type TypedDataDomain } from "viem";
import { privateKeyToAccount } from "viem/accounts";

/** An EIP-712 type whose fields each fill one word, under its domain. */
export type StructType = {
  domain: TypedDataDomain;
  name: string;
  fields: readonly { name: string; type: "address" | "bytes32" | "uint128" | "uint256" }[];
};

export type Struct = Record<string, Hex | bigint>;

/** Prepares to sign many structs of one type. Every implementation gives the same bytes. */
export type StructSigner = (privateKey: Hex, type: StructType) => (struct: Struct) => Hex | Promise<Hex>;

export const viemSigner: StructSigner = (privateKey, { domain, name, fields }) => {
  const account = privateKeyToAccount(privateKey);
  return (message) =>
    account.signTypedData({ domain, types: { [name]: fields }, primaryType: name, message });
};

/** Missing where the addons have no build for this system. */
export const nativeSigner: StructSigner | undefined = loadNativeSigner();

function loadNativeSigner(): StructSigner | undefined {
  const require = createRequire(import.meta.url);
  let secp256k1: typeof import("secp256k1");
  let createHash: typeof import("keccak");
  try {
    // The packages' main files would hide a missing addon behind slow JavaScript.
    secp256k1 = require("secp256k1/bindings");
    createHash = require("keccak/bindings");
  } catch {
    return undefined;
  }
  const keccak = (data: Buffer): Buffer => createHash("keccak256").update(data).digest();

  return (privateKey, { domain, name, fields }) => {
    const key = Buffer.from(privateKey.slice(2), "hex");
    const typeHash = keccak(
      Buffer.from(`${name}(${fields.map((field) => `${field.type} ${field.name}`).join()})`),
    );
    const types = { EIP712Domain: getTypesForEIP712Domain({ domain }) };
    const envelope = Buffer.alloc(66);
    envelope.write(`1901${hashDomain<Record<string, unknown>>({ domain, types }).slice(2)}`, "hex");
    const encoded = Buffer.alloc(32 * (1 + fields.length), typeHash);

    return (struct) => {
      encoded.write(fields.map((field) => toWord(field.type, struct[field.name])).join(""), 32, "hex");
      keccak(encoded).copy(envelope, 34);
      const { signature, recid } = secp256k1.ecdsaSign(keccak(envelope), key, {}, Buffer.allocUnsafe(64));
      return `0x${Buffer.from(signature).toString("hex")}${(27 + recid).toString(16)}`;
    };
  };
}

const DIGITS = {
  address: /^[0-9a-f]{40}$/i,
  bytes32: /^[0-9a-f]{64}$/i,
  uint128: /^[0-9a-f]{1,32}$/,
  uint256: /^[0-9a-f]{1,64}$/,
};

function toWord(type: keyof typeof DIGITS, value: Hex | bigint | undefined): string {
  const digits = typeof value === "bigint" ? value.toString(16) : value?.slice(2);
  if (!digits || !DIGITS[type].test(digits)) throw new RangeError(`${value} is not a ${type}.`);
  return digits.padStart(64, "0");
}
