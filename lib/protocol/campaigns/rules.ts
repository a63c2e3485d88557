import { z } from "zod";
import * as field from "../api/core/fields.ts";
import { longList } from "../api/core/long-list.ts";
import { limits } from "../limits.ts";
import { STANDARDS } from "../vouchers/voucher-formats.ts";

// A campaign's rule says who may claim. Each kind of rule has two schemas: what an operator sends, and what the server
// stores and shows. A kind that is added here does not compile until the server and the pages both handle it.

const listRow = z.object({ address: field.recipient, amount: field.amount.nullish() });

export const holdersRequest = z.strictObject({
  kind: z.literal("holders"),
  chainId: field.chainId.optional().describe("The campaign's chain if left out"),
  token: field.address.describe("An ERC-20, ERC-721 or ERC-1155"),
  tokenId: field.uint(256).optional().describe("For an ERC-1155"),
  minimum: field.positiveAmount.optional().describe("Any balance if left out"),
  live: z
    .boolean()
    .default(false)
    .describe("Judge the balance now, so that one balance can claim many times"),
  perToken: z
    .boolean()
    .optional()
    .describe(
      "Each token of an ERC-721 earns the quota once, for whoever holds it then. The default for a drop",
    ),
  fromBlock: z
    .int()
    .nonnegative()
    .optional()
    .describe("Where each token counts once, the block that deployed the ERC-721; searched for if left out"),
});

/** A stored holders rule: the token that a wallet must hold, as the server found it on its chain. */
const gate = z.object({
  kind: z.literal("holders"),
  chainId: field.chainId,
  token: field.unit,
  standard: z.enum(STANDARDS),
  tokenId: field.uint(256).nullable(),
  minimum: field.amount.nullable(),
  live: z.boolean(),
  perToken: z.boolean().optional(),
});

const requests = [
  z.strictObject({ kind: z.literal("list"), recipients: longList(listRow, limits.listRows, "rows") }),
  holdersRequest,
  z.strictObject({ kind: z.literal("anyone") }),
] as const;

/** Anyone can read a campaign, so a stored rule holds nothing private: a list keeps only its size here. */
export const storedRule = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("list"), size: z.int() }),
  gate,
  z.object({ kind: z.literal("anyone") }),
]);

export const RULE_KINDS: RuleKind[] = requests.map(({ shape }) => shape.kind.value);

const quotedKinds = RULE_KINDS.map((kind) => `"${kind}"`);

export const ruleRequest = z.discriminatedUnion("kind", requests, {
  error: `Give a rule whose kind is ${quotedKinds.slice(0, -1).join(", ")} or ${quotedKinds.at(-1)}.`,
});

type AnyRequest = z.output<(typeof requests)[number]>;
type AnyStored = z.output<typeof storedRule>;

export type RuleKind = AnyRequest["kind"] | AnyStored["kind"];
export type RuleRequest<Kind extends RuleKind = RuleKind> = Extract<AnyRequest, { kind: Kind }>;
export type StoredRule<Kind extends RuleKind = RuleKind> = Extract<AnyStored, { kind: Kind }>;
export type ListRow = z.output<typeof listRow>;
export type Gate = z.output<typeof gate>;
