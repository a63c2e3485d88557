import { anyPayload } from "../../api/vouchers.ts";
import { AppError } from "../../errors.ts";
import { amountDue, encodeMint, tokenIdOf } from "../../vouchers/voucher-formats.ts";
import { CANCELLED, mintEffect } from "../effects.ts";
import { voucherId } from "../one-time-ids.ts";
import { defineRelayKind } from "../relay-kind.ts";

/** Redeems a free voucher of a token or a drop. */
export const mintWithSignature = defineRelayKind("mintWithSignature", anyPayload, {
  toCall(payload, signature) {
    if (amountDue(payload) > 0n) {
      throw new AppError(
        "voucher_has_price",
        "The relayer never pays a voucher's price. Redeem it from a wallet that will.",
      );
    }
    const { uid, to, quantity } = payload;
    return {
      id: voucherId(uid),
      effect: mintEffect({ to, quantity, tokenId: tokenIdOf(payload) }),
      data: encodeMint({ payload, signature }),
      wallet: to,
      ordered: false,
      amount: BigInt(quantity),
    };
  },
  validUntil: (payload) => BigInt(payload.validityEndTimestamp),
  budget: "claims",
  events: {
    TokensMintedWithSignature: ({ args: { mintRequest } }) => ({
      id: voucherId(mintRequest.uid),
      effect: mintEffect(mintRequest),
    }),
    VoucherCancelled: ({ args }) => ({ id: voucherId(args.uid), effect: CANCELLED }),
  },
});
