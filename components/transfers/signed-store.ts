"use client";

import { useMemo, useSyncExternalStore } from "react";
import { type Address, type Hex, numberToHex } from "viem";
import type { Unit } from "@/lib/protocol/amount.ts";
import type { Authorization } from "@/lib/protocol/authorizations.ts";
import { countedIds } from "@/lib/protocol/counted-ids.ts";

// What this browser has signed. A link is stored nowhere else, and this is what lets its signer cancel it.

export type Signed = Authorization<"transferWithAuthorize" | "burnWithAuthorize"> & { unit: Unit };

const CHANGED = "countersign:signed";
const KEPT = 200;

const keyOf = (holder: Address): string => `countersign.signed.${holder}`;

export function remember(signed: Signed): void {
  const key = keyOf(signed.message.from);
  const earlier: Signed[] = JSON.parse(localStorage.getItem(key) ?? "[]");
  localStorage.setItem(key, JSON.stringify([signed, ...earlier].slice(0, KEPT)));
  dispatchEvent(new Event(CHANGED));
}

function subscribe(onChange: () => void): () => void {
  for (const event of [CHANGED, "storage"]) addEventListener(event, onChange);
  return () => {
    for (const event of [CHANGED, "storage"]) removeEventListener(event, onChange);
  };
}

/** Newest first. */
export function useSigned(holder: Address): Signed[] {
  const stored = useSyncExternalStore(
    subscribe,
    () => localStorage.getItem(keyOf(holder)),
    () => null,
  );
  return useMemo(() => JSON.parse(stored ?? "[]"), [stored]);
}

/** Counts on from the holder's last nonce, even over a reload, so that its transfers share a storage slot. */
export function nextNonce(holder: Address): Hex {
  const key = `countersign.nonce.${holder}`;
  const last = localStorage.getItem(key);
  const nonce = last ? numberToHex(BigInt(last) + 1n, { size: 32 }) : countedIds()();
  localStorage.setItem(key, nonce);
  return nonce;
}
