"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { useConfig, useConnection } from "wagmi";
import { getConnectorClient } from "wagmi/actions";
import { AppError } from "@/lib/protocol/errors.ts";
import { addressPath } from "@/lib/protocol/paths.ts";
import { assertLogged } from "@/lib/sdk/tokens/submit-authorization.ts";
import { waitForCall } from "@/lib/sdk/transactions/wait-for-call.ts";
import { runFollowUp } from "./follow-ups.ts";
import { type StoredTransaction, toExecuted, updateTransaction } from "./stored-transactions.ts";
import { useUser } from "./use-user.ts";

/** Waits for a stored transaction, stores its outcome, and runs its follow-up. `error` is the follow-up's. */
export function useFinishTransaction({ sent, chainId, outcome, followUp, expectedLog }: StoredTransaction): {
  error: Error | null;
  retry(): void;
} {
  const [config, queries, connection] = [useConfig(), useQueryClient(), useConnection()];
  const isSignedIn = Boolean(useUser());

  const wait = useEffectEvent(async (signal: AbortSignal) => {
    try {
      const reader = config.getClient({ chainId });
      const wallet = sent.kind === "transaction" ? reader : await getConnectorClient(config, { chainId });
      const receipt = await waitForCall(wallet, sent, { reader, signal, timeout: 0 });
      if (expectedLog) assertLogged(receipt, expectedLog);
      const executed = toExecuted(receipt);
      const address = executed.contractAddress;
      updateTransaction(sent.id, {
        outcome: { status: "executed", ...executed },
        ...(address && { path: addressPath({ chainId, address }) }),
      });
      await queries.invalidateQueries();
    } catch (error) {
      // Any other error leaves it pending, and it is waited for again on the next visit.
      if (error instanceof AppError && error.code === "transaction_failed")
        updateTransaction(sent.id, { outcome: { status: "failed", reason: error.message } });
    }
  });
  // A wallet can tell of its own transactions only while it is on their chain.
  const canAsk = sent.kind === "transaction" || (connection.isConnected && connection.chainId === chainId);
  const shouldWait = !outcome && canAsk;
  useEffect(() => {
    if (!shouldWait) return undefined;
    const waiting = new AbortController();
    void wait(waiting.signal);
    return () => waiting.abort();
  }, [shouldWait]);

  const { mutate, error } = useMutation({
    async mutationFn() {
      if (!followUp || outcome?.status !== "executed") return;
      updateTransaction(sent.id, {
        path: await runFollowUp(followUp, chainId, outcome),
        followUp: undefined,
      });
    },
    onSuccess: () => queries.invalidateQueries(),
  });
  const shouldFollowUp = isSignedIn && followUp !== undefined && outcome?.status === "executed";
  useEffect(() => {
    if (shouldFollowUp) mutate();
  }, [shouldFollowUp, mutate]);

  return { error, retry: () => mutate() };
}
