import type { MetadataRule, Operation, Policy } from "@/lib/protocol/access/policy.ts";
import { shortAddress } from "@/lib/protocol/address.ts";

export const operationNames: Record<Operation, string> = {
  "eoa:signMessage": "Sign messages",
  "eoa:signTypedData": "Sign typed data",
  "eoa:signTransaction": "Sign transactions",
  "eoa:create": "Create keys",
  "eoa:read": "List keys",
  "vouchers:issue": "Issue vouchers",
  "relays:submit": "Relay",
  "payments:settle": "Settle payments",
  "metrics:read": "Read metrics",
};

const OPERATORS = { greaterThan: ">", lessThan: "<", equalTo: "=" };

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(describeValue).join(", ") || "none";
  if (typeof value !== "object" || value === null) return String(value).replace(/^0x\w{40}$/, shortAddress);
  if (!("rule" in value)) return Object.values(value).map(describeValue).join(" ");
  const { key, rule } = value as MetadataRule;
  return "pattern" in rule ? `${key} ~ ${rule.pattern}` : `${key} ${OPERATORS[rule.op]} ${rule.value}`;
}

const phrases: Record<string, string> = {
  allowlist: "with the keys",
  metadataPatterns: "with keys whose",
  requiredMetadataPatterns: "whose",
  allowedMetadataPatterns: "with no metadata but",
  chainId: "on chain",
  messagePattern: "that match",
  domain: "under the domain",
  primaryTypes: "of the types",
  targets: "to",
  maxValue: "sending at most",
  maxFee: "with fees of at most",
  contracts: "for",
  maxQuantity: "each of at most",
  assets: "in",
  payTo: "paid to",
};

export function describePolicy({ type, ...limits }: Policy): string {
  const clauses = Object.entries(limits).flatMap(([name, value]) =>
    value === undefined ? [] : `${phrases[name]} ${describeValue(value)}`,
  );
  return `${operationNames[type]} ${clauses.join(", ") || "with no limit"}`;
}
