import type { Address } from "viem";

// An effect says what an authorization does with its one-time id. A request and a log are matched by describing it in
// the same words. The words are stored, and are part of a relay's id, so they must never change.

type Mint = { to: Address; quantity: bigint | string; tokenId?: bigint };

export const mintEffect = ({ to, quantity, tokenId }: Mint): string =>
  `mint ${BigInt(quantity)}${tokenId === undefined ? "" : ` of ${tokenId}`} to ${to.toLowerCase()}`;

export const transferEffect = (to: Address, value: bigint | string): string =>
  `send ${BigInt(value)} to ${to.toLowerCase()}`;

export const burnEffect = (value: bigint | string): string => `burn ${BigInt(value)}`;

/** The id was spent in order to make the authorization useless. */
export const CANCELLED = "cancelled";
