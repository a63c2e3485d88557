import { getTypesForEIP712Domain, type Hex, hashDomain, hexToBytes, type TypedDataDomain } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { loadKeccak } from "./native-keccak.ts";
import { signDigests } from "./signing-thread.js";
import { signOnThread } from "./signing-threads.ts";

/** An EIP-712 type with no struct or list among its fields, under its domain. */
export type StructType = {
  domain: TypedDataDomain;
  name: string;
  fields: readonly { name: string; type: "address" | "bytes32" | "uint128" | "uint256" | "string" }[];
};

export type Struct = Record<string, string | bigint>;

/** Prepares to sign structs of one type, a slice at a time. Every implementation gives the same bytes. */
export type StructSigner = (privateKey: Hex, type: StructType) => (structs: Struct[]) => Promise<Hex[]>;

export const viemSigner: StructSigner = (privateKey, { domain, name, fields }) => {
  const account = privateKeyToAccount(privateKey);
  return (structs) =>
    Promise.all(
      structs.map((message) =>
        account.signTypedData({ domain, types: { [name]: fields }, primaryType: name, message }),
      ),
    );
};

/** Undefined if the native addons have no build for this system. */
export const nativeSigner: StructSigner | undefined = loadNativeSigner();

/** Fewer signatures than this take a few milliseconds, which is not worth a thread. */
const MIN_STRUCTS_FOR_THREAD = 200;

function loadNativeSigner(): StructSigner | undefined {
  let keccak: ReturnType<typeof loadKeccak>;
  try {
    keccak = loadKeccak();
    signDigests({ key: new Uint8Array(), digests: new Uint8Array() });
  } catch {
    return undefined;
  }

  return (privateKey, { domain, name, fields }) => {
    const key = hexToBytes(privateKey);
    const typeHash = keccak(
      Buffer.from(`${name}(${fields.map((field) => `${field.type} ${field.name}`).join()})`),
    );
    const types = { EIP712Domain: getTypesForEIP712Domain({ domain }) };
    const envelope = Buffer.alloc(66);
    envelope.write(`1901${hashDomain<Record<string, unknown>>({ domain, types }).slice(2)}`, "hex");
    const encoded = Buffer.alloc(32 * (1 + fields.length), typeHash);
    const wordOf = ({ name, type }: StructType["fields"][number], struct: Struct): string =>
      type === "string"
        ? Buffer.from(keccak(Buffer.from(struct[name] as string))).toString("hex")
        : toWord(type, struct[name]);

    return async (structs) => {
      const digests = new Uint8Array(32 * structs.length);
      for (const [index, struct] of structs.entries()) {
        encoded.write(fields.map((field) => wordOf(field, struct)).join(""), 32, "hex");
        envelope.set(keccak(encoded), 34);
        digests.set(keccak(envelope), 32 * index);
      }
      const signatures = Buffer.from(
        await (structs.length < MIN_STRUCTS_FOR_THREAD ? signDigests : signOnThread)({ key, digests }),
      );
      return structs.map((_, index): Hex => `0x${signatures.toString("hex", 65 * index, 65 * (index + 1))}`);
    };
  };
}

const DIGITS = {
  address: /^[0-9a-f]{40}$/i,
  bytes32: /^[0-9a-f]{64}$/i,
  uint128: /^[0-9a-f]{1,32}$/,
  uint256: /^[0-9a-f]{1,64}$/,
};

function toWord(type: keyof typeof DIGITS, value: string | bigint | undefined): string {
  const digits = typeof value === "bigint" ? value.toString(16) : value?.slice(2);
  if (!digits || !DIGITS[type].test(digits)) throw new RangeError(`${value} is not a ${type}.`);
  return digits.padStart(64, "0");
}
