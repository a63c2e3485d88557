import { safeBase64Decode, safeBase64Encode } from "@x402/core/utils";
import type { Address } from "viem";
import { isShallow } from "../api/core/fields.ts";
import { AppError } from "../errors.ts";
import { limits } from "../limits.ts";
import { watchBody } from "../watch-body.ts";
import { newChallenge } from "./challenge.ts";
import type { Reason, Receipt, TransferMethod } from "./messages.ts";
import { networkOf, v1NetworkOf } from "./networks.ts";
import { offeredExtensions } from "./payment-identifier.ts";

/** What is for sale, and its price in base units. `scope` identifies it among everything that is for sale. */
export type Offer = {
  scope: string;
  url: string;
  description: string;
  mimeType: string;
  chainId: number;
  asset: Address;
  /** EIP-3009 if left out. */
  transferMethod?: TransferMethod;
  /** The asset's EIP-712 domain, which only EIP-3009 uses. */
  domain: { name: string; version: string };
  amount: string;
  payTo: Address;
};

/**
 * A successful receipt comes with the payment's delivery lease, which the API calls `turn`. Only its holder may
 * deliver the content, and must then call `finish`.
 */
export type Redemption = { receipt: Receipt; turn?: string };

export type FacilitatorClient = {
  /** Reserves a payment, settles it, and waits for that. */
  redeem(paymentPayload: unknown, paymentRequirements: object): Promise<Redemption>;
  /** Ends the delivery lease. If the content was not delivered, the same payment may be redeemed again. */
  finish(deliveryLease: string, delivered: boolean): Promise<unknown>;
  /** True if the content is the body itself, so that a download which breaks off has delivered nothing. */
  deliveredWhenRead?: boolean;
};

const TIMEOUT_SECONDS = 300;
const UNPAID = "Payment is required.";

/** Any other refusal is answered with 402, which tells a client to sign another payment. */
const refusalStatus: Partial<Record<Reason, number>> = {
  invalid_payload: 400,
  payment_identifier_conflict: 409,
  permit2_allowance_required: 412,
};

const encode = (value: object): string => safeBase64Encode(JSON.stringify(value));

export const paymentHeaderOf = ({ headers }: Request): string | null =>
  headers.get("payment-signature") ?? headers.get("x-payment");

/** Decodes a header of base64 JSON. It returns undefined for anything else, or for JSON that is nested too deeply. */
export function decodeHeader(header: string | null): unknown {
  try {
    const value: unknown = JSON.parse(safeBase64Decode(header ?? ""));
    return isShallow(value, limits.bodyNesting - 1) ? value : undefined;
  } catch {
    return undefined;
  }
}

export const receiptIn = ({ headers }: Response): Receipt | undefined =>
  decodeHeader(headers.get("payment-response") ?? headers.get("x-payment-response")) as Receipt | undefined;

/** After such a response the payment is still valid, and the client sends it again. */
export const isRetryableFailure = ({ status }: Response): boolean => status >= 500 || status === 429;

function requirementsOf({ chainId, amount, asset, payTo, transferMethod, domain }: Offer) {
  return {
    scheme: "exact",
    network: networkOf(chainId),
    amount,
    asset,
    payTo,
    maxTimeoutSeconds: TIMEOUT_SECONDS,
    extra: transferMethod === "permit2" ? { assetTransferMethod: transferMethod } : domain,
  };
}

/** The headers of an answer that asks for payment. They hold version 2's terms. */
export function termsHeaders(offer: Offer, error = UNPAID): Record<string, string> {
  const { url, description, mimeType } = offer;
  const terms = requirementsOf(offer);
  const v2 = {
    x402Version: 2,
    error,
    resource: { url, description, mimeType },
    accepts: [{ ...terms, extra: { ...terms.extra, challenge: newChallenge(offer.scope) } }],
    extensions: offeredExtensions,
  };
  return { "payment-required": encode(v2), "cache-control": "no-store" };
}

/** Version 1's terms go in the body, so that either kind of client can pay. That version has no Permit2. */
function termsBody(offer: Offer, error: string): object {
  if (offer.transferMethod === "permit2") {
    const advice = "This token needs x402 version 2, whose terms are in the payment-required header.";
    return { x402Version: 1, error: `${error} ${advice}`, accepts: [] };
  }
  const { url: resource, description, mimeType } = offer;
  const { amount: maxAmountRequired, ...common } = requirementsOf(offer);
  const network = v1NetworkOf(offer.chainId);
  const v1 = { ...common, network, maxAmountRequired, resource, description, mimeType };
  return { x402Version: 1, error, accepts: [v1] };
}

function paymentRequired(offer: Offer, error = UNPAID, status = 402): Response {
  return Response.json(termsBody(offer, error), { status, headers: termsHeaders(offer, error) });
}

function withReceipt(response: Response, receipt: Receipt): Response {
  const copy = new Response(response.body, response);
  for (const name of ["payment-response", "x-payment-response"]) copy.headers.set(name, encode(receipt));
  copy.headers.set("cache-control", "private, no-store");
  return copy;
}

/** A payment that is still settling is never answered with 402, which would tell its client to sign another. */
function unsettledResponse(offer: Offer, { errorReason, errorMessage = "" }: Receipt): Response {
  if (errorReason !== "settlement_pending")
    return paymentRequired(
      offer,
      `${errorReason}: ${errorMessage}`,
      errorReason && refusalStatus[errorReason],
    );
  const error = new AppError("settlement_pending", errorMessage);
  return Response.json(error.toBody(), { status: error.status, headers: { "retry-after": "2" } });
}

/**
 * Asks for payment, or settles the request's payment and then runs `handler`. If the handler fails, the payment can
 * be used again.
 */
export async function guardPaidRequest(
  request: Request,
  offer: Offer,
  facilitator: FacilitatorClient,
  handler: (receipt: Receipt) => Response | Promise<Response>,
): Promise<Response> {
  // A HEAD request gets no content, so it is never charged.
  const header = request.method !== "HEAD" && paymentHeaderOf(request);
  if (!header) return paymentRequired(offer);

  const { receipt, turn: deliveryLease } = await facilitator.redeem(
    decodeHeader(header),
    requirementsOf(offer),
  );
  if (!deliveryLease) return withReceipt(unsettledResponse(offer, receipt), receipt);
  // The content is sent even if `finish` fails. The lease then expires by itself.
  const finish = (delivered: boolean): Promise<unknown> =>
    facilitator.finish(deliveryLease, delivered).catch(() => {});
  let response: Response;
  try {
    if (request.signal.aborted)
      throw new AppError("settlement_pending", "The request was given up. Send it again.");
    response = withReceipt(await handler(receipt), receipt);
  } catch (error) {
    await finish(isRedirect(error));
    throw error;
  }
  if (facilitator.deliveredWhenRead) return watchBody(response, (outcome) => finish(outcome === "read"));
  await finish(!isRetryableFailure(response));
  return response;
}

/** Next's `redirect()` answers by throwing. */
const isRedirect = (error: unknown): boolean =>
  String((error as { digest?: unknown })?.digest).startsWith("NEXT_REDIRECT");
