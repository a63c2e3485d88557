import { z } from "zod";
import * as field from "../api/core/fields.ts";
import { pattern } from "./pattern.ts";

// Every object is strict: a misspelt limit must not leave an access token unlimited.

const name = field.text(100).min(1);
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).max(200).optional();
const addresses = listOf(field.address);
const chainId = z.int().positive().optional();

export const metadata = z
  .record(
    name,
    z.union([field.text(500), z.number(), z.boolean()], "Must be a text, a number, true or false."),
  )
  .refine((entries) => Object.keys(entries).length <= 32, "Use at most 32 entries.");

const metadataRules = listOf(
  z.strictObject({
    key: name,
    rule: z.union([
      z.strictObject({ pattern }),
      z.strictObject({ op: z.enum(["greaterThan", "lessThan", "equalTo"]), value: z.number() }),
    ]),
  }),
);

const whichKeys = { allowlist: addresses.describe("Of keys"), metadataPatterns: metadataRules };

const kinds = [
  z.strictObject({
    type: z.literal("eoa:create"),
    requiredMetadataPatterns: metadataRules,
    allowedMetadataPatterns: metadataRules,
  }),
  z.strictObject({ type: z.literal("eoa:read"), ...whichKeys }),
  z.strictObject({
    type: z.literal("eoa:signMessage"),
    ...whichKeys,
    chainId,
    messagePattern: pattern.optional(),
  }),
  z.strictObject({
    type: z.literal("eoa:signTypedData"),
    ...whichKeys,
    chainId,
    domain: z
      .strictObject({
        name: field.text(200).optional(),
        version: field.text(200).optional(),
        chainId,
        verifyingContract: field.address.optional(),
      })
      .optional(),
    primaryTypes: listOf(name),
  }),
  z.strictObject({
    type: z.literal("eoa:signTransaction"),
    ...whichKeys,
    chainId,
    targets: addresses,
    maxValue: field.amount.optional().describe("In the chain's own coin"),
    maxFee: field.amount.optional().describe("The most that its gas can cost, in the same"),
  }),
  z.strictObject({
    type: z.literal("vouchers:issue"),
    chainId,
    contracts: addresses,
    maxQuantity: field.amount.optional().describe("For one voucher"),
  }),
  z.strictObject({ type: z.literal("relays:submit"), chainId, contracts: addresses }),
  z.strictObject({ type: z.literal("payments:settle"), chainId, assets: addresses, payTo: addresses }),
  z.strictObject({ type: z.literal("metrics:read") }),
] as const;

export const policy = z.discriminatedUnion("type", kinds, {
  error: `Give a policy whose type is one of: ${kinds.map(({ shape }) => shape.type.value).join(", ")}.`,
});

export const policies = z.array(policy, "Give a list of policies.").max(20, "Use at most 20 policies.");

export type Metadata = z.output<typeof metadata>;
export type MetadataRule = NonNullable<z.output<typeof metadataRules>>[number];
export type Policy = z.output<typeof policy>;
export type PolicyInput = z.input<typeof policy>;
export type Operation = Policy["type"];
