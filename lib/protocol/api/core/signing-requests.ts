import { type Hex, isHex } from "viem";
import { z } from "zod";
import { limits } from "../../limits.ts";
import { findTypedDataFault } from "../../signatures/typed-data-faults.ts";
import * as field from "./fields.ts";

// The signing requests that the `keys` and `wallets` endpoints share.

const bytes = z
  .string()
  .max(2 + 2 * limits.signedBytes, `Is over ${limits.signedBytes} bytes.`)
  .refine((text) => isHex(text) && text.length % 2 === 0, "Must be 0x and pairs of hexadecimal digits.")
  .transform((text) => text.toLowerCase() as Hex);

export const messageRequest = z.strictObject({
  message: z.union(
    [z.string().max(limits.signedBytes), z.strictObject({ raw: bytes })],
    `Give a text, or { "raw": "0x…" }, of up to ${limits.signedBytes} bytes.`,
  ),
  chainId: z.int().positive().optional().describe("For policies. It is not part of what is signed"),
});

const identifier = z.string().regex(/^[A-Za-z_$][\w$:]{0,99}$/, "Must be a name.");
const member = z.strictObject({
  name: identifier,
  type: z.string().regex(/^[\w$:[\]]{1,120}$/, "Must be a type."),
});

const domain = z.strictObject({
  name: z.string().max(500).optional(),
  version: z.string().max(500).optional(),
  chainId: z
    .union([
      z.int(),
      z
        .string()
        .regex(/^(\d{1,15}|0x[\da-f]{1,12})$/i)
        .transform(Number),
    ])
    .optional(),
  verifyingContract: field.address.optional(),
  salt: field.bytes32.optional(),
});

const DOMAIN_TYPES = {
  name: "string",
  version: "string",
  chainId: "uint256",
  verifyingContract: "address",
  salt: "bytes32",
};

const typedData = z
  .strictObject({
    domain: domain.default({}),
    types: z
      .record(identifier, z.array(member).max(100))
      .refine((types) => Object.keys(types).length <= 50, "Use at most 50 types."),
    primaryType: identifier,
    message: z
      .record(z.string(), z.unknown())
      .refine((message) => field.isShallow(message, limits.nesting), "Is nested too deeply."),
  })
  .transform((given, context) => {
    // A policy is checked against the domain's fields, so exactly those fields must be signed.
    const fields = Object.entries(DOMAIN_TYPES).flatMap(([name, type]) =>
      name in given.domain ? { name, type } : [],
    );
    const { EIP712Domain = fields } = given.types;
    const formatMembers = (members: typeof fields): string =>
      members
        .map(({ name, type }) => `${type} ${name}`)
        .sort()
        .join();
    if (formatMembers(EIP712Domain) !== formatMembers(fields))
      context.addIssue("EIP712Domain must list exactly the fields of the domain.");
    const fault = findTypedDataFault(given.types, given.primaryType, given.message);
    if (fault) context.addIssue(fault);
    return { ...given, types: { ...given.types, EIP712Domain } as typeof given.types };
  });

export const typedDataRequest = z.strictObject({ typedData });

const wei = field.uint(256);

export const transactionRequest = z.strictObject({
  transaction: z
    .strictObject({
      chainId: field.chainId.optional(),
      to: field.address.optional().describe("Left out to deploy"),
      data: bytes.optional(),
      value: wei.default("0"),
      nonce: z.int().nonnegative(),
      gas: field.uint(64),
      maxFeePerGas: wei.optional(),
      maxPriorityFeePerGas: wei.optional(),
      gasPrice: wei.optional().describe("For a legacy transaction"),
      accessList: z
        .array(z.strictObject({ address: field.address, storageKeys: z.array(field.bytes32) }))
        .optional(),
    })
    .refine(
      ({ gasPrice, maxFeePerGas }) => (gasPrice === undefined) !== (maxFeePerGas === undefined),
      "Give maxFeePerGas or gasPrice, and not both.",
    ),
});

export const signed = z.object({ signature: field.bytes });
export const signedTransaction = signed.extend({
  signedTransaction: field.bytes.describe("For eth_sendRawTransaction"),
});

export type MessageRequest = z.output<typeof messageRequest>;
export type TypedDataRequest = z.output<typeof typedDataRequest>;
export type TransactionRequest = z.output<typeof transactionRequest>;
export type Signed = z.output<typeof signed>;
export type SignedTransaction = z.output<typeof signedTransaction>;
