import type { z } from "zod";
import type { Platform } from "../../platform/platform.ts";
import type { RelayDraft } from "../../platform/relayer/schema.ts";
import { sha256 } from "../../platform/sha256.ts";
import type { FacilitatorRequest, PaymentAsset } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { isChallengeFor } from "../../protocol/x402/challenge.ts";
import {
  type Payment,
  payment as paymentSchema,
  type Requirements,
  requirements,
} from "../../protocol/x402/messages.ts";
import { chainIdOf } from "../../protocol/x402/networks.ts";
import { PERMIT2, X402_PROXY } from "../../protocol/x402/permit2.ts";
import { draftRelay } from "../relays/draft-relay.ts";
import { readAsset } from "./assets.ts";
import { findUnsupported } from "./find-unsupported.ts";
import { normalizePayment } from "./normalize-payment.ts";
import { draftPermit2, whyNoPermit2 } from "./permit2/draft.ts";
import type { Refusal } from "./refusal.ts";

/** What a payment buys. The facilitator's own routes give no `scope`, and then it buys the URL that it names. */
export type Purchase = { scope?: string; resource?: string; paywall?: string };

/** A payment that meets its terms. The chain has not been asked about it yet. */
export type CheckedPayment = {
  id: string;
  binding: string;
  identifier: string | null;
  fingerprint: string;
  payment: Payment;
  asset: PaymentAsset;
  draft: RelayDraft;
  resource: string;
  paywall: string | null;
};

/** A payment that does not meet its terms. `payment` is set if it could be read. */
export type InvalidPayment = Refusal & { payment?: Payment };

const firstFault = ({ issues: [issue] }: z.ZodError): string =>
  `${issue?.path.join(".") || "It"}: ${issue?.message}`;

export async function checkPayment(
  platform: Platform,
  body: FacilitatorRequest,
  purchase: Purchase,
): Promise<CheckedPayment | InvalidPayment> {
  const [given, asked] = [
    paymentSchema.safeParse(body.paymentPayload),
    requirements.safeParse(body.paymentRequirements),
  ];
  const unsupported = findUnsupported(body);
  if (unsupported) return { ...unsupported, payment: given.data };
  if (!given.success)
    return { reason: "invalid_payload", message: `The payment cannot be read. ${firstFault(given.error)}` };
  const payment = given.data;
  if (!asked.success)
    return { reason: "invalid_payment_requirements", message: firstFault(asked.error), payment };
  const terms = asked.data;
  const chainId = chainIdOf(terms.network);
  const mismatch =
    findMismatch(payment, terms, body.x402Version) ?? findWrongTarget(platform, payment, terms, purchase);
  if (mismatch) return { ...mismatch, payment };

  let asset: PaymentAsset;
  try {
    asset = await readAsset(platform, { chainId, address: terms.asset });
  } catch (error) {
    if (!(error instanceof AppError) || error.code !== "unsupported_contract") throw error;
    return { reason: "invalid_payment_requirements", message: error.message, payment };
  }
  const unusable = await findUnusableMethod(platform, payment, asset);
  if (unusable) return { ...unusable, payment };
  const relay = {
    kind: "transferWithAuthorization",
    contract: asset.address,
    message: payment.authorization,
  } as const;
  const signature = await normalizePayment(platform, asset, payment);
  if (typeof signature !== "string") return { ...signature, payment };
  const draft = payment.permit2
    ? draftPermit2(asset, payment.authorization, signature)
    : draftRelay({ ...relay, signature }, asset);
  const resource = purchase.resource ?? terms.resource ?? payment.resource ?? "";
  const nonceKeeper = payment.permit2 ? PERMIT2 : asset.address;
  const bought = [purchase.paywall, purchase.scope ?? [resource]];
  return {
    id: sha256([asset.chainId, nonceKeeper, draft.oneTimeId].join()).slice(0, 32),
    binding: sha256(JSON.stringify([...bought, payment.challenge, draft.data])),
    identifier: payment.identifier ? sha256([draft.wallet, payment.identifier].join()) : null,
    fingerprint: sha256(JSON.stringify([...bought, asset.chainId, asset.address, draft.effect])),
    payment,
    asset,
    draft,
    resource,
    paywall: purchase.paywall ?? null,
  };
}

function findMismatch(
  { version, scheme, authorization }: Payment,
  terms: Requirements,
  stated: unknown,
): Refusal | undefined {
  if (![1, 2].includes(version) || (stated ?? version) !== version) {
    return {
      reason: "invalid_x402_version",
      message: "The version must be 1 or 2, and the same throughout.",
    };
  }
  if (!scheme) return { reason: "invalid_scheme", message: "The payment names no scheme." };
  if (authorization.to !== terms.payTo) {
    return { reason: "invalid_exact_evm_payload_recipient_mismatch", message: `It must pay ${terms.payTo}.` };
  }
  // Version 1 names a least amount.
  const value = BigInt(authorization.value);
  if (version === 1 ? value >= terms.amount : value === terms.amount) return undefined;
  return {
    reason: "invalid_exact_evm_payload_authorization_value_mismatch",
    message: `It is for ${value} base units, but the price is ${terms.amount}.`,
  };
}

function findWrongTarget(
  { chains }: Platform,
  { version, network, challenge }: Payment,
  terms: Requirements,
  { scope }: Purchase,
): Refusal | undefined {
  const chainId = chainIdOf(terms.network);
  if (!chains.all.some(({ id }) => id === chainId))
    return { reason: "invalid_network", message: `${terms.network} is not configured here.` };
  if (chainIdOf(network) !== chainId)
    return { reason: "invalid_network", message: `It must be made on ${terms.network}.` };
  if (scope === undefined || version === 1 || isChallengeFor(scope, challenge ?? "")) return undefined;
  return { reason: "invalid_payment_requirements", message: "This payment was made for something else." };
}

/** Any token can be paid through Permit2, also where the terms offer EIP-3009. */
async function findUnusableMethod(
  { chains }: Platform,
  { permit2 }: Payment,
  { chainId, address, symbol, transferMethod }: PaymentAsset,
): Promise<Refusal | undefined> {
  if (!permit2) {
    const message = `${symbol} has no EIP-3009. Pay with the transfer method "permit2".`;
    return transferMethod === "eip3009" ? undefined : { reason: "invalid_payment_requirements", message };
  }
  if (permit2.token !== address)
    return { reason: "permit2_token_mismatch", message: `It must be in ${address}.` };
  if (permit2.spender !== X402_PROXY)
    return { reason: "invalid_permit2_spender", message: `Its spender must be ${X402_PROXY}.` };
  const message = await whyNoPermit2(chains.get(chainId));
  return message ? { reason: "permit2_proxy_not_deployed", message } : undefined;
}
