import type { Hex } from "viem";
import type { Platform } from "../../platform/platform.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { type Message, toHolderMessage } from "../../protocol/signatures/authorizations.ts";
import { signatureNormalizer } from "../../protocol/signatures/token-signatures.ts";
import type { Refusal } from "./refusal.ts";

/** A payment's signature in the form that its token takes, so that every form of it is the same payment. */
export async function normalizePayment(
  { chains }: Platform,
  { chainId, address, domain }: PaymentAsset,
  { authorization, signature }: { authorization: Message<"transferWithAuthorization">; signature: Hex },
): Promise<Hex | Refusal> {
  const { client } = chains.get(chainId);
  const normalize = signatureNormalizer(client, address, { ...domain, chainId, verifyingContract: address });
  try {
    return await normalize(
      signature,
      toHolderMessage({ kind: "transferWithAuthorization", message: authorization }),
    );
  } catch (error) {
    if (!(error instanceof AppError) || error.code !== "invalid_signature") throw error;
    return { reason: "invalid_exact_evm_payload_signature", message: error.message };
  }
}
