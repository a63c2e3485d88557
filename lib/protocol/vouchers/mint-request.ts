import type { Address, Hex } from "viem";

/** The struct that `mintWithSignature` takes. `price` is the total. */
export type MintRequest = {
  to: Address;
  primarySaleRecipient: Address;
  quantity: bigint;
  price: bigint;
  currency: Address;
  validityStartTimestamp: bigint;
  validityEndTimestamp: bigint;
  uid: Hex;
};

/** The same as JSON, with its integers as decimal strings. */
export type MintPayload = {
  [Key in keyof MintRequest]: MintRequest[Key] extends bigint ? string : MintRequest[Key];
};

/** The older voucher, whose price is per whole token. It fills the same struct. */
export type PerTokenMintPayload = Omit<MintPayload, "price"> & { pricePerToken: string };

export const mintRequestFields = [
  { name: "to", type: "address" },
  { name: "primarySaleRecipient", type: "address" },
  { name: "quantity", type: "uint256" },
  { name: "price", type: "uint256" },
  { name: "currency", type: "address" },
  { name: "validityStartTimestamp", type: "uint128" },
  { name: "validityEndTimestamp", type: "uint128" },
  { name: "uid", type: "bytes32" },
] as const;

export function toMintRequest(payload: MintPayload | PerTokenMintPayload): MintRequest {
  return {
    to: payload.to,
    primarySaleRecipient: payload.primarySaleRecipient,
    quantity: BigInt(payload.quantity),
    price: BigInt("price" in payload ? payload.price : payload.pricePerToken),
    currency: payload.currency,
    validityStartTimestamp: BigInt(payload.validityStartTimestamp),
    validityEndTimestamp: BigInt(payload.validityEndTimestamp),
    uid: payload.uid,
  };
}
