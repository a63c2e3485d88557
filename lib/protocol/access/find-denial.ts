import type { Address } from "viem";
import { isBelow } from "../amount.ts";
import { matches } from "./pattern.ts";
import type { Metadata, MetadataRule, Operation, Policy } from "./policy.ts";

/** What a request would do. If a policy limits something that is missing here, it denies the request. */
export type Action = {
  key?: { address: Address; metadata: Metadata };
  /** The metadata of a key that is to be made. */
  metadata?: Metadata;
  chainId?: number;
  message?: string | { raw: string };
  domain?: { name?: string; version?: string; verifyingContract?: Address };
  primaryType?: string;
  /** A transaction's target, a token, or an asset. */
  contract?: Address;
  /** A transaction's value or a voucher's quantity, in whole tokens. */
  amount?: string;
  fee?: string;
  payTo?: Address;
};

/**
 * The policies of a base access token, and then those of an access token derived from it. Each layer must allow an
 * action by itself.
 */
export type PolicyLayers = Policy[][];

const isAmong = <Value>(allowed: Value[] | undefined, value?: Value): boolean =>
  !allowed || (value !== undefined && allowed.includes(value));
const isSame = <Value>(wanted: Value | undefined, value?: Value): boolean =>
  wanted === undefined || wanted === value;
const isAtMost = (most?: string, amount?: string): boolean =>
  most === undefined || (amount !== undefined && !isBelow(most, amount));

function meetsRule(metadata: Metadata = {}, { key, rule }: MetadataRule): boolean {
  if (!Object.hasOwn(metadata, key)) return false;
  const value = metadata[key];
  if ("pattern" in rule) return matches(rule.pattern, String(value));
  return (
    typeof value === "number" &&
    { greaterThan: value > rule.value, lessThan: value < rule.value, equalTo: value === rule.value }[rule.op]
  );
}

const meetsAll = (rules: MetadataRule[] = [], metadata?: Metadata): boolean =>
  rules.every((rule) => meetsRule(metadata, rule));

/**
 * A pattern that was meant for text could match a hash's digits, so raw bytes match only a pattern that starts with
 * `^0x`.
 */
function matchesMessagePattern(pattern?: string, message: Action["message"] = ""): boolean {
  if (pattern === undefined) return true;
  return typeof message === "string"
    ? matches(pattern, message)
    : pattern.startsWith("^0x") && matches(pattern, message.raw);
}

function hasOnlyAllowedMetadata(policy: Policy & { type: "eoa:create" }, metadata: Metadata = {}): boolean {
  const { allowedMetadataPatterns: allowed, requiredMetadataPatterns: required = [] } = policy;
  return (
    !allowed ||
    Object.keys(metadata).every((key) =>
      [...allowed, ...required].some((rule) => rule.key === key && meetsRule(metadata, rule)),
    )
  );
}

/** Whether the action keeps within each of a policy's own limits, by the limit's name. */
function checkOwnLimits(policy: Policy, action: Action): Record<string, boolean> {
  switch (policy.type) {
    case "eoa:create":
      return {
        requiredMetadataPatterns: meetsAll(policy.requiredMetadataPatterns, action.metadata),
        allowedMetadataPatterns: hasOnlyAllowedMetadata(policy, action.metadata),
      };
    case "eoa:read":
    case "metrics:read":
      return {};
    case "eoa:signMessage":
      return {
        messagePattern: matchesMessagePattern(policy.messagePattern, action.message),
      };
    case "eoa:signTypedData": {
      const [wanted = {}, given = {}] = [policy.domain, action.domain];
      return {
        domain:
          isSame(wanted.name, given.name) &&
          isSame(wanted.version, given.version) &&
          isSame(wanted.verifyingContract, given.verifyingContract) &&
          isSame(wanted.chainId, action.chainId),
        primaryTypes: isAmong(policy.primaryTypes, action.primaryType),
      };
    }
    case "eoa:signTransaction":
      return {
        targets: isAmong(policy.targets, action.contract),
        maxValue: isAtMost(policy.maxValue, action.amount),
        maxFee: isAtMost(policy.maxFee, action.fee),
      };
    case "vouchers:issue":
      return {
        contracts: isAmong(policy.contracts, action.contract),
        maxQuantity: isAtMost(policy.maxQuantity, action.amount),
      };
    case "relays:submit":
      return { contracts: isAmong(policy.contracts, action.contract) };
    case "payments:settle":
      return { assets: isAmong(policy.assets, action.contract), payTo: isAmong(policy.payTo, action.payTo) };
  }
}

function findBrokenLimit(policy: Policy, action: Action): string | undefined {
  const limits = {
    allowlist: !("allowlist" in policy) || isAmong(policy.allowlist, action.key?.address),
    metadataPatterns:
      !("metadataPatterns" in policy) || meetsAll(policy.metadataPatterns, action.key?.metadata),
    chainId: !("chainId" in policy) || isSame(policy.chainId, action.chainId),
    ...checkOwnLimits(policy, action),
  };
  return Object.entries(limits).find(([, isKept]) => !isKept)?.[0];
}

/**
 * Why an access token may not do these actions, or undefined if it may. With no actions, it needs only a policy for
 * the operation.
 */
export function findDenial(
  layers: PolicyLayers,
  operation: Operation,
  actions: Action[],
): string | undefined {
  for (const layer of layers) {
    const own = layer.filter(({ type }) => type === operation);
    if (own.length === 0) return `This access token has no ${operation} policy.`;
    for (const action of actions) {
      const broken = own.map((policy) => findBrokenLimit(policy, action));
      if (broken.every(Boolean))
        return `This request is outside the ${[...new Set(broken)].join(" and the ")} of the access token's ${operation} policy.`;
    }
  }
  return undefined;
}
