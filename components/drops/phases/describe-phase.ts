import { countOf } from "@/components/ui/amount.tsx";
import type { Phase } from "@/lib/protocol/api/drops.ts";
import { SINGLE_CLAIM_WAIT } from "@/lib/protocol/drops/claim-limits.ts";

export function describeAudience({ allowlist, perWallet }: Phase): string {
  if (!allowlist) return perWallet === "0" ? "Nobody" : "Anyone";
  const list = allowlist.size === null ? "allowlist" : `list of ${countOf(allowlist.size, "wallet")}`;
  return perWallet === "0" ? `Only the ${list}` : `Anyone, with terms for a ${list}`;
}

/** Returns an empty string if the phase puts no limit on a wallet. */
export function describeLimits({ perWallet, perTransaction, waitSeconds }: Phase): string {
  const wait =
    waitSeconds === SINGLE_CLAIM_WAIT ? "one claim" : `${countOf(waitSeconds ?? 0, "second")} between claims`;
  const limits = [
    perWallet !== null && perWallet !== "0" && `${perWallet} per wallet`,
    perTransaction && `${perTransaction} at a time`,
    waitSeconds && wait,
  ];
  return limits.filter(Boolean).join(", ");
}
