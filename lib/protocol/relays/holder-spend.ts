import type { Address, Hex } from "viem";
import * as field from "../api/core/fields.ts";
import { AppError } from "../errors.ts";
import { nonceId } from "./one-time-ids.ts";
import type { RelayCall } from "./relay-kind.ts";

export const uint256 = field.uint(256);

/** The fields of every authorization that spends a holder's balance. */
export const spendFields = { from: field.address, value: uint256, nonce: field.bytes32 };

/** The parts of the call that are the same for every such authorization. */
export function holderSpend({
  from,
  value,
  nonce,
}: {
  from: Address;
  value: string;
  nonce: Hex;
}): Omit<RelayCall, "effect" | "data"> {
  const amount = BigInt(value);
  if (amount === 0n)
    throw new AppError(
      "invalid_amount",
      "The relayer does not pay to move nothing. Sign for more than zero.",
    );
  return { id: nonceId(from, nonce), wallet: from, ordered: true, amount };
}
