"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useConfig, useConnection } from "wagmi";
import { getConnectorClient, switchChain } from "wagmi/actions";
import { readStored, useStored, writeStored } from "@/components/ui/use-stored.ts";
import { parseAmount } from "@/lib/protocol/amount.ts";
import type { Paywall } from "@/lib/protocol/api/payments.ts";
import { AppError, type ErrorBody } from "@/lib/protocol/errors.ts";
import { paidPath } from "@/lib/protocol/paths.ts";
import { paymentHeaderOf, receiptIn } from "@/lib/protocol/x402/guard.ts";
import type { Receipt } from "@/lib/protocol/x402/messages.ts";
import { wrapFetchWithPayment } from "@/lib/sdk/payments/fetch-with-payment.ts";

export type PurchasedContent = { content: Blob; text?: string; receipt: Receipt };

export type Purchase = {
  buy(): void;
  /**
   * This is true if the browser has stored a signed payment, which it will resend without signing another.
   */
  isSigned: boolean;
  progress?: string;
  error: Error | null;
  bought?: PurchasedContent;
};

const RETRY_MS = 2_000;

/** The payment is stored before it is sent, so that a reload or a slow chain never leads to a second one. */
export function usePurchase({ slug, chainId, asset, price, fileName }: Paywall): Purchase {
  const config = useConfig();
  const queries = useQueryClient();
  const connection = useConnection();
  const [progress, setProgress] = useState<string>();
  const key = `countersign.payment.${slug}.${connection.address}`;

  async function signAndPay(): Promise<Response> {
    setProgress("Confirm in your wallet…");
    if (connection.chainId !== chainId) await switchChain(config, { chainId });
    const fetchAndStorePayment = (request: string | URL | Request): Promise<Response> => {
      const header = paymentHeaderOf(request as Request);
      if (header) {
        writeStored(key, header);
        setProgress("Settling…");
      }
      return fetch(request);
    };
    const limits = { maxValue: parseAmount(price, asset), assets: [asset.address] };
    return wrapFetchWithPayment(
      fetchAndStorePayment,
      await getConnectorClient(config, { chainId }),
      limits,
    )(paidPath(slug));
  }

  function resendPayment(): Promise<Response> {
    setProgress("Settling…");
    return fetch(paidPath(slug), { headers: { "payment-signature": readStored<string>(key) ?? "" } });
  }

  const { mutate, isPending, error, data } = useMutation({
    async mutationFn(): Promise<PurchasedContent> {
      let response = await (readStored(key) ? resendPayment() : signAndPay());
      while (receiptIn(response)?.errorReason === "settlement_pending") {
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
        response = await resendPayment();
      }
      const receipt = receiptIn(response);
      if (response.ok && receipt) {
        const content = await response.blob();
        return { content, receipt, text: fileName ? undefined : await content.text() };
      }
      if (!receipt) throw new AppError("not_ready", ((await response.json()) as ErrorBody).error.message);
      writeStored(key, undefined);
      throw new AppError("payment_not_possible", receipt.errorMessage ?? "");
    },
    onSettled: () => queries.invalidateQueries(),
  });
  return {
    buy: () => mutate(),
    isSigned: Boolean(useStored(key)),
    progress: isPending ? progress : undefined,
    error,
    bought: data,
  };
}
