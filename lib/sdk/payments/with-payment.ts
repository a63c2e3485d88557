import { type Address, withRetry } from "viem";
import { parseAmount } from "../../protocol/amount.ts";
import type { PaymentAsset } from "../../protocol/api/payments.ts";
import { AppError } from "../../protocol/errors.ts";
import { limits } from "../../protocol/limits.ts";
import { type FacilitatorClient, guardPaidRequest } from "../../protocol/x402/guard.ts";
import type { Receipt } from "../../protocol/x402/messages.ts";
import { type Connection, requester } from "../requester.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";

export type PaymentTerms = {
  /** The Countersign server that settles, with an access token that has the policy `payments:settle`. */
  facilitator: Connection;
  /** The server's first chain if left out. */
  chainId?: number;
  /** An ERC-20. One without EIP-3009 is paid through Permit2. */
  asset: Address;
  /** In whole tokens. */
  price: Amount;
  payTo: Address;
  description?: string;
  mimeType?: string;
};

/**
 * The retries last long enough for a facilitator to restart. A delivery lease that is never finished expires, and its
 * payment can then be used again.
 */
const FINISH_RETRIES = { retryCount: 5, delay: ({ count }: { count: number }): number => 500 * 2 ** count };

const receipts = new WeakMap<Request, Receipt>();

/** Who paid for the request that a guarded handler was given, and in which transaction. */
export const receiptOf = (request: Request): Receipt | undefined => receipts.get(request);

/**
 * Guards a route handler, which runs once for each payment and only after it has settled. If it throws or answers
 * with 429, or 500 or more, the same payment may be sent again.
 *
 * @example
 * export const POST = withPayment(handler, { facilitator: { url, apiKey }, asset, price: "0.05", payTo });
 */
export function withPayment<Incoming extends Request, Rest extends unknown[]>(
  handler: (request: Incoming, ...rest: Rest) => Response | Promise<Response>,
  { facilitator, chainId, asset: address, price, payTo, description = "", mimeType = "" }: PaymentTerms,
): (request: Incoming, ...rest: Rest) => Promise<Response> {
  const callFacilitator = requester(facilitator);
  let asset: PaymentAsset | undefined;

  async function serve(request: Incoming, rest: Rest): Promise<Response> {
    asset ??= await callFacilitator("GET /api/v1/payments/assets/:address", {
      params: { address },
      query: { chainId },
    });
    const { url } = request;
    if (url.length > limits.urlLength) {
      return Response.json(
        new AppError("too_large", `A paid URL has at most ${limits.urlLength} characters.`).toBody(),
        { status: 414 },
      );
    }
    // The scope leaves out the origin, which can differ between the instances behind a proxy.
    const { pathname, search } = new URL(url);
    const scope = `${request.method} ${pathname}${search}`;
    const amount = String(parseAmount(toDecimal(price), asset));
    const offer = { ...asset, asset: asset.address, scope, url, description, mimeType, amount, payTo };
    const facilitatorClient: FacilitatorClient = {
      redeem: (paymentPayload, paymentRequirements) =>
        callFacilitator("POST /api/v1/payments/redeem", {
          body: { paymentPayload, paymentRequirements, scope, resource: url },
        }),
      finish: (deliveryLease, delivered) =>
        withRetry(
          () => callFacilitator("POST /api/v1/payments/finish", { body: { turn: deliveryLease, delivered } }),
          FINISH_RETRIES,
        ),
    };
    return guardPaidRequest(request, offer, facilitatorClient, (receipt) => {
      receipts.set(request, receipt);
      return handler(request, ...rest);
    });
  }

  // If the facilitator is busy or unreachable, the payer is told to try again. Any other error is thrown, so that the
  // developer sees it.
  return (request, ...rest) =>
    serve(request, rest).catch((error: unknown) => {
      if (!(error instanceof AppError) || ![429, 503].includes(error.status)) throw error;
      const message = "The payment cannot be settled just now. Send the same one again.";
      return Response.json(new AppError(error.code, message).toBody(), { status: error.status });
    });
}
