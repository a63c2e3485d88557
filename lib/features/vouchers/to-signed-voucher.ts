import { zeroAddress } from "viem";
import { formatAmount } from "../../protocol/amount.ts";
import type { SignedVoucher } from "../../protocol/api/vouchers.ts";
import type { NewVoucher } from "./schema.ts";

export type Signable = Omit<
  NewVoucher,
  "id" | "chainId" | "contract" | "signature" | "currencySymbol" | "currencyDecimals"
>;

export function toPayload(row: Signable): SignedVoucher["payload"] {
  const head = { to: row.recipient, primarySaleRecipient: row.saleRecipient, quantity: String(row.quantity) };
  const tail = {
    currency: row.currency,
    validityStartTimestamp: String(row.validFrom),
    validityEndTimestamp: String(row.validUntil),
    uid: row.uid,
  };
  if (row.standard === "erc20") return { ...head, price: String(row.price), ...tail };
  return {
    ...head,
    royaltyRecipient: zeroAddress,
    royaltyBps: "0",
    ...(row.tokenId !== null && { tokenId: String(row.tokenId) }),
    uri: "",
    pricePerToken: String(row.price / row.quantity),
    ...tail,
  };
}

export function toSignedVoucher(row: NewVoucher): SignedVoucher {
  return {
    id: row.id,
    payload: toPayload(row),
    signature: row.signature,
    totalPrice: formatAmount(row.price, { decimals: row.currencyDecimals }),
  };
}
