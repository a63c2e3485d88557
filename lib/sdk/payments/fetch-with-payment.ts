import { safeBase64Encode } from "@x402/core/utils";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { keccak256 } from "viem";
import { throwInvalidRequest } from "../../protocol/errors.ts";
import { watchBody } from "../../protocol/watch-body.ts";
import { isRetryableFailure, paymentHeaderOf, receiptIn } from "../../protocol/x402/guard.ts";
import { networkOf } from "../../protocol/x402/networks.ts";
import { withNewIdentifier } from "../../protocol/x402/payment-identifier.ts";
import { signNormalized } from "../tokens/sign-authorization.ts";
import type { Wallet } from "../transactions/send-call.ts";
import { chooseOption, type SpendingLimits } from "./choose-option.ts";
import { type Option, readTerms, type Terms } from "./payment-terms.ts";

type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

type PaymentHeader = [name: string, value: string];

/**
 * A `fetch` that answers a 402 by signing one payment and sending the request once more. Give it a wallet for each
 * chain, or one that can switch.
 *
 * If that second request ends without a verdict (a lost connection, 429, or 500 and up, as while a payment is still
 * settling), the payment is kept, and the same request sends it again in place of a new one. Any other answer drops it.
 *
 * @example
 * const pay = wrapFetchWithPayment(fetch, wallet, { maxValue: 50_000n, assets: [usdc] });
 * const response = await pay("https://example.com/api/paid/report");
 */
export function wrapFetchWithPayment(fetch: Fetch, wallet: Wallet | Wallet[], limits: SpendingLimits): Fetch {
  if (typeof limits?.maxValue !== "bigint")
    throwInvalidRequest("Give maxValue: the most to pay for one request, as a bigint of base units.");
  const unresolved = new Map<string, PaymentHeader[]>();

  return async (input, init) => {
    const request = new Request(input, init);
    // Read once, so that a stream can be sent twice. Firefox has no `request.body` to tell whether there is one.
    const body = ["GET", "HEAD"].includes(request.method)
      ? null
      : new Uint8Array(await request.arrayBuffer());
    const send = (payment?: PaymentHeader): Promise<Response> =>
      fetch(new Request(request, { body, headers: [...request.headers, ...(payment ? [payment] : [])] }));

    const key = [request.method, request.url, body && keccak256(body)].join(" ");
    let payment = paymentHeaderOf(request) ? undefined : unresolved.get(key)?.pop();
    if (unresolved.get(key)?.length === 0) unresolved.delete(key);
    if (!payment) {
      const first = await send();
      if (first.status !== 402 || paymentHeaderOf(request)) return first;
      const terms = await readTerms(first);
      const chosen = await chooseOption([wallet].flat(), terms.options, limits);
      payment = await signPayment(chosen.wallet, terms, chosen.option);
    }

    const kept = payment;
    const keep = (): unknown => unresolved.set(key, [...(unresolved.get(key) ?? []), kept]);
    const second = await send(payment).catch((error: unknown) => {
      keep();
      throw error;
    });
    if (!isRetryable(second))
      return second.ok ? watchBody(second, (outcome) => outcome === "broken" && keep()) : second;
    keep();
    return second;
  };
}

/** Whether the same payment should be sent again. The official x402 server answers a pending settlement with 402. */
function isRetryable(response: Response): boolean {
  return isRetryableFailure(response) || receiptIn(response)?.errorReason === "settlement_pending";
}

/** Signs with the official `exact` scheme. Its version 1 knows only named chains, so its version 2 signs for both. */
async function signPayment(
  wallet: Wallet,
  { version, resource, extensions }: Terms,
  option: Option,
): Promise<PaymentHeader> {
  const { account } = wallet;
  const scheme = new ExactEvmScheme({
    address: account.address,
    signTypedData: (data) => signNormalized(wallet, data),
  });
  const { payload } = await scheme.createPaymentPayload(2, {
    ...option,
    network: networkOf(option.chainId),
    amount: String(option.amount),
    maxTimeoutSeconds: Math.ceil(option.maxTimeoutSeconds),
    extra: option.extra ?? {},
  });
  const choice =
    version === 2
      ? { resource, accepted: option.raw, extensions: withNewIdentifier(extensions) }
      : { scheme: option.scheme, network: option.network };
  return [
    version === 2 ? "payment-signature" : "x-payment",
    safeBase64Encode(JSON.stringify({ x402Version: version, ...choice, payload })),
  ];
}
