import { formatAmount } from "../../protocol/amount.ts";
import type { SignedVoucher } from "../../protocol/api/vouchers.ts";
import type { NewVoucher } from "./schema.ts";

export function toSignedVoucher(row: NewVoucher): SignedVoucher {
  return {
    id: row.id,
    payload: {
      to: row.recipient,
      primarySaleRecipient: row.saleRecipient,
      quantity: String(row.quantity),
      price: String(row.price),
      currency: row.currency,
      validityStartTimestamp: String(row.validFrom),
      validityEndTimestamp: String(row.validUntil),
      uid: row.uid,
    },
    signature: row.signature,
    totalPrice: formatAmount(row.price, { decimals: row.currencyDecimals }),
  };
}
