import { settlePayment, verifyPayment } from "../../lib/features/payments/facilitator.ts";
import type { Platform } from "../../lib/platform/platform.ts";
import type { Authorization } from "../../lib/protocol/signatures/authorizations.ts";

type Transfer = Authorization<"transferWithAuthorization">;

function toRequest({ chainId, contract, message: authorization, signature }: Transfer) {
  const accepted = {
    scheme: "exact",
    network: `eip155:${chainId}`,
    asset: contract,
    payTo: authorization.to,
    amount: authorization.value,
  };
  const paymentPayload = { x402Version: 2, accepted, payload: { authorization, signature } };
  return { paymentPayload, paymentRequirements: accepted };
}

/** Has the facilitator verify a signed transfer, as the payment of terms that it meets. */
export const verifyAsPayment = async (platform: Platform, transfer: Transfer) =>
  (await verifyPayment(platform, toRequest(transfer))).json();

export const settleAsPayment = async (platform: Platform, transfer: Transfer) =>
  (await settlePayment(platform, new Request("http://127.0.0.1"), toRequest(transfer))).json();
