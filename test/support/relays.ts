import type { Address } from "viem";
import type { SignedVoucher } from "../../lib/protocol/api/vouchers.ts";

export const mintRelay = (contract: Address, { payload, signature }: SignedVoucher) =>
  ({ kind: "mintWithSignature", contract, message: payload, signature }) as const;
