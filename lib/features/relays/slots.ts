import type { Address, Hex } from "viem";

// A request and a log describe an authorization in these same words, and that is how they are matched.

export const voucherSlot = (uid: Hex): string => uid.toLowerCase();

export const nonceSlot = (holder: Address, nonce: Hex): string => `${holder}:${nonce}`.toLowerCase();

/** The id behind a voucher's or a nonce's slot. */
export function readSlot(slot: string): { uid: Hex } | { holder: Address; nonce: Hex } | undefined {
  if (!slot.startsWith("0x")) return undefined;
  const [first, nonce] = slot.split(":") as [Hex, Hex?];
  return nonce ? { holder: first, nonce } : { uid: first };
}

export const minted = ({
  to,
  quantity,
  tokenId,
}: {
  to: Address;
  quantity: bigint | string;
  tokenId?: bigint;
}): string =>
  `mint ${BigInt(quantity)}${tokenId === undefined ? "" : ` of ${tokenId}`} to ${to.toLowerCase()}`;

export const sent = (to: Address, value: bigint | string): string =>
  `send ${BigInt(value)} to ${to.toLowerCase()}`;

export const burned = (value: bigint | string): string => `burn ${BigInt(value)}`;
