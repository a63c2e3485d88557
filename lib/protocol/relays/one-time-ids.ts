import type { Address, Hex } from "viem";

/** What an authorization uses up, so that it can land only once. */
export type OneTimeId = { type: "voucher"; uid: Hex } | { type: "nonce"; holder: Address; nonce: Hex };

export const voucherId = (uid: Hex): OneTimeId => ({ type: "voucher", uid });

export const nonceId = (holder: Address, nonce: Hex): OneTimeId => ({ type: "nonce", holder, nonce });

/** The form in which an id is stored. A relay's own id is a hash of this text, so it must never change. */
export function formatOneTimeId(id: OneTimeId): string {
  switch (id.type) {
    case "voucher":
      return id.uid.toLowerCase();
    case "nonce":
      return `${id.holder}:${id.nonce}`.toLowerCase();
  }
}

/** Gives nothing for the ids of the server's own calls, such as "message 0x…" and "request 7". */
export function parseOneTimeId(text: string): OneTimeId | undefined {
  if (!text.startsWith("0x")) return undefined;
  const [first, nonce] = text.split(":") as [Hex, Hex?];
  return nonce ? nonceId(first, nonce) : voucherId(first);
}
