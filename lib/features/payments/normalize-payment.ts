import type { Hex } from "viem";
import type { Platform } from "../../platform/platform.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { toHolderMessage } from "../../protocol/signatures/authorizations.ts";
import { signatureNormalizer } from "../../protocol/signatures/token-signatures.ts";
import type { Payment } from "../../protocol/x402/messages.ts";
import { permit2DomainOn, toPermitMessage } from "../../protocol/x402/permit2.ts";
import type { Refusal } from "./refusal.ts";

/** A payment's signature in the form that its token or Permit2 takes, so that every form of it is the same payment. */
export async function normalizePayment(
  { chains }: Platform,
  { chainId, address, domain }: PaymentAsset,
  { authorization, signature, permit2 }: Payment,
): Promise<Hex | Refusal> {
  const { client } = chains.get(chainId);
  const [signedDomain, message] = permit2
    ? [permit2DomainOn(chainId), toPermitMessage(address, authorization)]
    : [
        { ...domain, chainId, verifyingContract: address },
        toHolderMessage({ kind: "transferWithAuthorization", message: authorization }),
      ];
  try {
    return await signatureNormalizer(
      client,
      signedDomain.verifyingContract,
      signedDomain,
    )(signature, message);
  } catch (error) {
    if (!(error instanceof AppError) || error.code !== "invalid_signature") throw error;
    return { reason: "invalid_exact_evm_payload_signature", message: error.message };
  }
}
