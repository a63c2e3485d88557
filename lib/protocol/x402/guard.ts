import { safeBase64Decode, safeBase64Encode } from "@x402/core/utils";
import type { Address } from "viem";
import { isShallow } from "../api/core/fields.ts";
import { AppError } from "../errors.ts";
import { limits } from "../limits.ts";
import { watchBody } from "../watch-body.ts";
import { newChallenge } from "./challenge.ts";
import type { Receipt } from "./messages.ts";
import { networkOf, v1NetworkOf } from "./networks.ts";

/** What is for sale, and at what price in base units. `scope` tells it from everything else that is. */
export type Offer = {
  scope: string;
  url: string;
  description: string;
  mimeType: string;
  chainId: number;
  asset: Address;
  /** The asset's EIP-712 domain. */
  domain: { name: string; version: string };
  amount: string;
  payTo: Address;
};

/** With a successful receipt comes the one `turn` to deliver, which must be finished. */
export type Redemption = { receipt: Receipt; turn?: string };

export type Till = {
  /** Reserves a payment, settles it, and waits for that. */
  redeem(paymentPayload: unknown, paymentRequirements: object): Promise<Redemption>;
  /** If it was not delivered, the same payment may be redeemed again. */
  finish(turn: string, delivered: boolean): Promise<unknown>;
  /** True if the content is the body itself, so that a download which breaks off has delivered nothing. */
  untilRead?: boolean;
};

const TIMEOUT_SECONDS = 300;

const encode = (value: object): string => safeBase64Encode(JSON.stringify(value));

export const paymentHeaderOf = ({ headers }: Request): string | null =>
  headers.get("payment-signature") ?? headers.get("x-payment");

/** Undefined for anything but base64 of JSON that is within our limit on nesting. */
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

/** After such an answer a payment is still good, and is sent again. */
export const isFailure = ({ status }: Response): boolean => status >= 500 || status === 429;

function requirementsOf({ chainId, amount, asset, payTo, domain }: Offer) {
  return {
    scheme: "exact",
    network: networkOf(chainId),
    amount,
    asset,
    payTo,
    maxTimeoutSeconds: TIMEOUT_SECONDS,
    extra: domain,
  };
}

/** Version 2's terms go in the header and version 1's in the body, so that either kind of client can pay. */
function paymentRequired(offer: Offer, error: string, status = 402): Response {
  const { url, description, mimeType } = offer;
  const terms = requirementsOf(offer);
  const { amount: maxAmountRequired, ...common } = terms;
  const v2 = {
    x402Version: 2,
    error,
    resource: { url, description, mimeType },
    accepts: [{ ...terms, extra: { ...terms.extra, challenge: newChallenge(offer.scope) } }],
  };
  const v1 = {
    ...common,
    network: v1NetworkOf(offer.chainId),
    maxAmountRequired,
    resource: url,
    description,
    mimeType,
  };
  return Response.json(
    { x402Version: 1, error, accepts: [v1] },
    { status, headers: { "payment-required": encode(v2), "cache-control": "no-store" } },
  );
}

function withReceipt(response: Response, receipt: Receipt): Response {
  const copy = new Response(response.body, response);
  for (const name of ["payment-response", "x-payment-response"]) copy.headers.set(name, encode(receipt));
  copy.headers.set("cache-control", "private, no-store");
  return copy;
}

/** A payment that is still settling is never answered with 402, which would tell its client to sign another. */
function unpaid(offer: Offer, { errorReason, errorMessage = "" }: Receipt): Response {
  if (errorReason !== "settlement_pending") {
    return paymentRequired(
      offer,
      `${errorReason}: ${errorMessage}`,
      errorReason === "invalid_payload" ? 400 : 402,
    );
  }
  const error = new AppError("settlement_pending", errorMessage);
  return Response.json(error.toBody(), { status: error.status, headers: { "retry-after": "2" } });
}

/** Asks for payment, or settles the one that came and then runs `handler`. If that fails, the payment stays good. */
export async function guard(
  request: Request,
  offer: Offer,
  till: Till,
  handler: (receipt: Receipt) => Response | Promise<Response>,
): Promise<Response> {
  // A HEAD request gets no content, so it is never charged.
  const header = request.method !== "HEAD" && paymentHeaderOf(request);
  if (!header) return paymentRequired(offer, "Payment is required.");

  const { receipt, turn } = await till.redeem(decodeHeader(header), requirementsOf(offer));
  if (!turn) return withReceipt(unpaid(offer, receipt), receipt);
  // What was paid for goes out even if this fails. The turn then ends by itself.
  const finish = (delivered: boolean): Promise<unknown> => till.finish(turn, delivered).catch(() => {});
  let response: Response;
  try {
    if (request.signal.aborted)
      throw new AppError("settlement_pending", "The request was given up. Send it again.");
    response = withReceipt(await handler(receipt), receipt);
  } catch (error) {
    await finish(isRedirect(error));
    throw error;
  }
  if (till.untilRead) return watchBody(response, (outcome) => finish(outcome === "read"));
  await finish(!isFailure(response));
  return response;
}

/** Next's `redirect()` answers by throwing. */
const isRedirect = (error: unknown): boolean =>
  String((error as { digest?: unknown })?.digest).startsWith("NEXT_REDIRECT");
