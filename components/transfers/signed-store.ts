"use client";

import { type Address, type Hex, numberToHex } from "viem";
import { readStored, store, useStored } from "@/components/ui/use-stored.ts";
import type { Unit } from "@/lib/protocol/amount.ts";
import type { Authorization } from "@/lib/protocol/signatures/authorizations.ts";
import { countedIds } from "@/lib/protocol/vouchers/counted-ids.ts";

// What this browser has signed. A link is stored nowhere else, and this is what lets its signer cancel it.

export type Signed = Authorization<"transferWithAuthorize" | "burnWithAuthorize"> & { unit: Unit };

const KEPT = 200;

const keyOf = (holder: Address): string => `countersign.signed.${holder}`;

export function remember(signed: Signed): void {
  const key = keyOf(signed.message.from);
  store(key, [signed, ...(readStored<Signed[]>(key) ?? [])].slice(0, KEPT));
}

/** Newest first. */
export function useSigned(holder: Address): Signed[] {
  return useStored<Signed[]>(keyOf(holder)) ?? [];
}

/** Counts on from the holder's last nonce, even over a reload, so that its transfers share a storage slot. */
export function nextNonce(holder: Address): Hex {
  const key = `countersign.nonce.${holder}`;
  const last = localStorage.getItem(key);
  const nonce = last ? numberToHex(BigInt(last) + 1n, { size: 32 }) : countedIds()();
  localStorage.setItem(key, nonce);
  return nonce;
}
