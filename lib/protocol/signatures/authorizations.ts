import type { Address, Hex } from "viem";
import type { HolderMessage } from "./token-signatures.ts";

const from = { name: "from", type: "address" } as const;
const to = { name: "to", type: "address" } as const;
const value = { name: "value", type: "uint256" } as const;
const nonce = { name: "nonce", type: "bytes32" } as const;
/** A window that includes its first and last second. */
const inclusive = [
  { name: "createTime", type: "uint256" },
  { name: "expireTime", type: "uint256" },
] as const;
/** EIP-3009's window, which excludes both. */
const exclusive = [
  { name: "validAfter", type: "uint256" },
  { name: "validBefore", type: "uint256" },
] as const;

type AuthorizationType = {
  /** The EIP-712 type. Its fields are also the function's arguments. */
  name: string;
  fields: readonly { name: string; type: string }[];
  /** True if the function also takes the signature as `v, r, s`, as every EIP-3009 function does. */
  takesSplitSignature: boolean;
};

/** What a holder can sign, by the name of the function that takes it. */
export const authorizationTypes = {
  transferWithAuthorize: {
    name: "TransferWithAuthorize",
    fields: [from, to, value, ...inclusive, nonce],
    takesSplitSignature: false,
  },
  burnWithAuthorize: {
    name: "BurnWithAuthorize",
    fields: [from, value, ...inclusive, nonce],
    takesSplitSignature: false,
  },
  transferWithAuthorization: {
    name: "TransferWithAuthorization",
    fields: [from, to, value, ...exclusive, nonce],
    takesSplitSignature: true,
  },
  receiveWithAuthorization: {
    name: "ReceiveWithAuthorization",
    fields: [from, to, value, ...exclusive, nonce],
    takesSplitSignature: true,
  },
  cancelAuthorization: {
    name: "CancelAuthorization",
    fields: [{ name: "authorizer", type: "address" }, nonce],
    takesSplitSignature: true,
  },
} as const satisfies Record<string, AuthorizationType>;

export type AuthorizationKind = keyof typeof authorizationTypes;

/** The transfers that anyone can submit: that of our own tokens, and EIP-3009's. */
export const TRANSFER_KINDS = ["transferWithAuthorize", "transferWithAuthorization"] as const;

export type TransferKind = (typeof TRANSFER_KINDS)[number];

type OnTheWire = { address: Address; bytes32: Hex; uint256: string };

/** The signed struct, with its integers as decimal strings. */
export type Message<Kind extends AuthorizationKind> = {
  [Field in (typeof authorizationTypes)[Kind]["fields"][number] as Field["name"]]: OnTheWire[Field["type"]];
};

/** All that anyone needs in order to submit it. */
export type Authorization<Kind extends AuthorizationKind = AuthorizationKind> = {
  [K in Kind]: { kind: K; chainId: number; contract: Address; message: Message<K>; signature: Hex };
}[Kind];

/** A message's fields as on-chain values, by name and in order. */
export function valuesOf(
  kind: AuthorizationKind,
  message: Record<string, string>,
): Record<string, Hex | bigint> {
  return Object.fromEntries(
    authorizationTypes[kind].fields.map(({ name, type }) => [
      name,
      type === "uint256" ? BigInt(message[name] ?? "") : (message[name] as Hex),
    ]),
  );
}

/** What is signed for an authorization, and by whom. */
export function toHolderMessage({ kind, message }: Pick<Authorization, "kind" | "message">): HolderMessage {
  const { name, fields } = authorizationTypes[kind];
  return {
    signer: "authorizer" in message ? message.authorizer : message.from,
    typedData: { types: { [name]: fields }, primaryType: name, message: valuesOf(kind, message) },
  };
}

/** The first and last second in which an authorization works. A cancellation has no window. */
export function windowOf(message: Message<"burnWithAuthorize"> | Message<"transferWithAuthorization">): {
  start: bigint;
  end: bigint;
} {
  return "createTime" in message
    ? { start: BigInt(message.createTime), end: BigInt(message.expireTime) }
    : { start: BigInt(message.validAfter) + 1n, end: BigInt(message.validBefore) - 1n };
}
