"use client";

import { type Address, type Hex, numberToHex } from "viem";
import { readStored, useStored, writeStored } from "@/components/ui/use-stored.ts";
import type { Unit } from "@/lib/protocol/amount.ts";
import type { Authorization, TransferKind } from "@/lib/protocol/signatures/authorizations.ts";
import { countedIds } from "@/lib/protocol/vouchers/counted-ids.ts";

// This file stores the authorizations that were signed in this browser. A transfer link is stored nowhere
// else, so its signer needs this record to cancel it.

export type SignedSpend = Authorization<TransferKind | "burnWithAuthorize">;

export type StoredAuthorization = SignedSpend & { unit: Unit };

const MAX_STORED = 200;

const keyOf = (holder: Address): string => `countersign.signed.${holder}`;

export function storeAuthorization(signed: StoredAuthorization): void {
  const key = keyOf(signed.message.from);
  writeStored(key, [signed, ...(readStored<StoredAuthorization[]>(key) ?? [])].slice(0, MAX_STORED));
}

/** Lists a holder's signed authorizations, newest first. */
export function useStoredAuthorizations(holder: Address): StoredAuthorization[] {
  return useStored<StoredAuthorization[]>(keyOf(holder)) ?? [];
}

/**
 * Returns the holder's last nonce plus one, even after a reload. Consecutive nonces share a storage slot,
 * which saves gas.
 */
export function nextNonce(holder: Address): Hex {
  const key = `countersign.nonce.${holder}`;
  const last = localStorage.getItem(key);
  const nonce = last ? numberToHex(BigInt(last) + 1n, { size: 32 }) : countedIds()();
  localStorage.setItem(key, nonce);
  return nonce;
}
