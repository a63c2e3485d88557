import { z } from "zod";
import { nameValueLines, splitList } from "@/components/ui/text-schemas.ts";
import { type Operation, type Policy, policy } from "@/lib/protocol/access/policy.ts";

type PolicyField = { label: string; hint?: string; read?(text: string): unknown; rows?: number };

/**
 * Reads `name: pattern` lines. Any other text is returned unchanged, so that the policy's schema rejects it.
 */
function readMetadataRules(text: string): unknown {
  const { data } = nameValueLines.safeParse(text);
  return data ? Object.entries(data).map(([key, pattern]) => ({ key, rule: { pattern } })) : text;
}

const trimmed = (text: string): string => text.trim();
const addresses = (label: string): PolicyField => ({
  label,
  hint: "Addresses, separated by commas.",
  read: splitList,
});
const byMetadata = (label: string): PolicyField => ({
  label,
  hint: "One name: pattern to a line, such as team: ^payouts$",
  read: readMetadataRules,
  rows: 2,
});
const chainId = { label: "Chain id", read: Number };
const keys = {
  allowlist: addresses("Only these keys"),
  metadataPatterns: byMetadata("Only keys with this metadata"),
};

/**
 * The form fields of each kind of policy. A dotted name such as `domain.name` is a path into a nested object.
 */
export const policyFields: Record<Operation, Record<string, PolicyField>> = {
  "eoa:signMessage": {
    ...keys,
    messagePattern: { label: "Message pattern", hint: "It may match anywhere: use ^ and $.", read: String },
    chainId,
  },
  "eoa:signTypedData": {
    ...keys,
    "domain.verifyingContract": { label: "Domain's contract" },
    "domain.name": { label: "Domain's name" },
    primaryTypes: { label: "Primary types", hint: "Separated by commas.", read: splitList },
    chainId,
  },
  "eoa:signTransaction": {
    ...keys,
    targets: addresses("Only to"),
    chainId,
    maxValue: { label: "Largest value", hint: "In the chain's own coin. Tokens are not counted." },
    maxFee: { label: "Largest fee", hint: "The most that its gas can cost." },
  },
  "eoa:create": {
    requiredMetadataPatterns: byMetadata("Metadata that it must give"),
    allowedMetadataPatterns: byMetadata("The only other metadata"),
  },
  "eoa:read": keys,
  "vouchers:issue": {
    contracts: addresses("Only these contracts"),
    maxQuantity: { label: "Largest quantity", hint: "For one voucher, in whole tokens." },
    chainId,
  },
  "relays:submit": { contracts: addresses("Only these contracts"), chainId },
  "payments:settle": {
    assets: {
      ...addresses("Only these tokens"),
      hint: "Separated by commas. With none, it can spend gas on any token.",
    },
    payTo: addresses("Only paid to"),
    chainId,
  },
  "metrics:read": {},
};

export type PolicyDraft = { type: Operation } & Record<string, unknown>;

/**
 * Builds a policy from its typed fields. Blank fields, and the fields of other kinds of policy, are left out.
 */
export const policyDraft = z.custom<PolicyDraft>().transform((draft, context): Policy => {
  const built: Record<string, unknown> = { type: draft.type };
  for (const [path, { read = trimmed }] of Object.entries(policyFields[draft.type])) {
    const [outer = "", inner] = path.split(".");
    const typed = String((inner ? (draft[outer] as PolicyDraft | undefined)?.[inner] : draft[outer]) ?? "");
    if (typed.trim())
      built[outer] = inner ? { ...(built[outer] as object), [inner]: read(typed) } : read(typed);
  }
  const { data, error } = policy.safeParse(built);
  for (const { path, message, code } of error?.issues ?? []) {
    const isUnparsed = code === "invalid_type" && /Patterns$/.test(String(path[0]));
    context.addIssue({
      code: "custom",
      path: path.slice(0, path[0] === "domain" ? 2 : 1),
      message: isUnparsed ? "Write each line as name: pattern." : message,
    });
  }
  return data as Policy;
});
