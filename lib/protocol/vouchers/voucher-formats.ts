import {
  type Abi,
  type Address,
  type ContractFunctionParameters,
  encodeFunctionData,
  type Hex,
  prepareEncodeFunctionData,
} from "viem";
import {
  type MintPayload,
  mintRequestFields,
  type PerTokenMintPayload,
  toMintRequest,
} from "./mint-request.ts";

export const STANDARDS = ["erc20", "erc721", "erc1155"] as const;
export type Standard = (typeof STANDARDS)[number];

/** A voucher for NFTs, with its integers as decimal strings. Only an edition's has a `tokenId`. */
export type DropPayload = PerTokenMintPayload & {
  royaltyRecipient: Address;
  royaltyBps: string;
  tokenId?: string;
  uri: string;
};

type AnyPayload = MintPayload | PerTokenMintPayload | DropPayload;

/** A voucher from this server or from any other signer. */
export type SignedPayload = { payload: AnyPayload; signature: Hex };

const editionFields = [
  { name: "to", type: "address" },
  { name: "royaltyRecipient", type: "address" },
  { name: "royaltyBps", type: "uint256" },
  { name: "primarySaleRecipient", type: "address" },
  { name: "tokenId", type: "uint256" },
  { name: "uri", type: "string" },
  { name: "quantity", type: "uint256" },
  { name: "pricePerToken", type: "uint256" },
  ...mintRequestFields.slice(4),
] as const;

/** The fields of `MintRequest`, in the order that they are signed and sent. */
export const voucherFields = {
  erc20: mintRequestFields,
  erc721: editionFields.filter(({ name }) => name !== "tokenId"),
  erc1155: editionFields,
};

const isDropPayload = (payload: AnyPayload): payload is DropPayload => "uri" in payload;

export function tokenIdOf(payload: AnyPayload): bigint | undefined {
  return isDropPayload(payload) && payload.tokenId !== undefined ? BigInt(payload.tokenId) : undefined;
}

function standardOf(payload: AnyPayload): Standard {
  if (!isDropPayload(payload)) return "erc20";
  return payload.tokenId === undefined ? "erc721" : "erc1155";
}

/** The struct that a contract takes for any voucher. */
export function toVoucherStruct(payload: AnyPayload): Record<string, string | bigint> {
  if (!isDropPayload(payload)) return toMintRequest(payload);
  return Object.fromEntries(
    voucherFields[standardOf(payload)].map(({ name, type }) => {
      const value = payload[name as keyof DropPayload] as string;
      return [name, type.startsWith("uint") ? BigInt(value) : value];
    }),
  );
}

/** What the sender pays, in base units of the currency. The older token voucher rounds down, as its contract does. */
export function amountDue(payload: AnyPayload): bigint {
  if ("price" in payload) return BigInt(payload.price);
  const product = BigInt(payload.quantity) * BigInt(payload.pricePerToken);
  return isDropPayload(payload) ? product : product / 10n ** 18n;
}

function functionFor(standard: Standard, name: string, outputs: { type: string }[] = []): Abi {
  const inputs = [{ type: "tuple", components: voucherFields[standard] }, { type: "bytes" }];
  return [{ type: "function", name, inputs, outputs, stateMutability: "payable" }];
}

function encoderOf(name: string): (voucher: SignedPayload) => Hex {
  const prepared = new Map(
    STANDARDS.map((standard) => [standard, prepareEncodeFunctionData({ abi: functionFor(standard, name) })]),
  );
  return ({ payload, signature }) =>
    encodeFunctionData({
      ...(prepared.get(standardOf(payload)) as { abi: Abi }),
      args: [toVoucherStruct(payload), signature],
    });
}

/** The calldata that redeems a voucher of any format. */
export const encodeMint = encoderOf("mintWithSignature");

/** The calldata that asks whether it can be redeemed, which returns `(bool, address signer)`. */
export const encodeVerify = encoderOf("verify");

/** The same question, as viem's `multicall` takes it. */
export function verifyCall(
  address: Address,
  { payload, signature }: SignedPayload,
): ContractFunctionParameters {
  const abi = functionFor(standardOf(payload), "verify", [{ type: "bool" }, { type: "address" }]);
  return { address, abi, functionName: "verify", args: [toVoucherStruct(payload), signature] };
}
