"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import type { Address, Client, TransactionReceipt } from "viem";
import { useConfig } from "wagmi";
import { getConnection, getConnectorClient, switchChain } from "wagmi/actions";
import { request } from "@/components/data/api.ts";
import { AppError, type ErrorCode } from "@/lib/protocol/errors.ts";
import { type Authorization, authorizationTypes } from "@/lib/protocol/signatures/authorizations.ts";
import { type Relayable, relays } from "@/lib/sdk/relays.ts";
import { assertLogged, type ExpectedLog, submitCall } from "@/lib/sdk/tokens/submit-authorization.ts";
import { type Call, readerOf, type Stage, type Wallet } from "@/lib/sdk/transactions/send-call.ts";
import { forEachStep } from "@/lib/sdk/transactions/send-step.ts";
import { isSimilarWaiting } from "./find-repeat.ts";
import type { FollowUp } from "./follow-ups.ts";
import { type PendingTransaction, sendOnce } from "./send-once.ts";
import { forgetEarlierSteps } from "./stored-transactions.ts";

/** A relay shares its transaction with other relays, so for a relay only the hash is known. */
export type MinedTransaction = Pick<TransactionReceipt, "transactionHash"> &
  Partial<Pick<TransactionReceipt, "contractAddress" | "blockNumber" | "logs">>;

export type TransactionJob = {
  chainId: number;
  /** Names the job in the notice that outlives its form. */
  label?: string;
  /** The calls for the wallet to send, in order. A wallet with EIP-5792 sends them in one prompt. */
  calls(context: { reader: Client; account: Address; wallet: Wallet }): Call[] | Promise<Call[]>;
  /**
   * Gives the relayer an authorization in place of `calls`, where the operator sponsors the gas. `connect`
   * returns the wallet that signs it.
   */
  relay?: false | ((connect: () => Promise<Wallet>) => Relayable | Promise<Relayable>);
  /** The job fails if its last transaction succeeds without logging this, also after its form is closed. */
  expectedLog?: ExpectedLog;
  /** This is called each time one of `calls` lands. */
  onEach?(index: number): void;
  onFailed?(error: Error): void;
  /** This is called after the last transaction lands. The job waits for the promise that it returns. */
  onMined?(mined: MinedTransaction): unknown;
  /**
   * What to do in place of `onEach` and `onMined` for a transaction that lands after its form is closed.
   * `callsDone` is how many of `calls` will then have landed.
   */
  followUp?(progress: { callsDone: number; isLast: boolean }): FollowUp | undefined;
};

type RunningJob = TransactionJob & { allowSimilar?: boolean };

export type Transaction = {
  send(job: TransactionJob): void;
  progress?: string;
  /** The reason why the relayer's queue is not moving, while this job waits in it. */
  delay?: string;
  /**
   * This is set while the wallet's transaction is slow to land. The job continues by itself when it lands.
   */
  pending?: PendingTransaction;
  error: Error | null;
  /** This is set when the relayer has refused a job that the wallet could send itself. */
  payOwnGas?(): void;
  /** This is set when the job was held back because a transaction like it is still waiting. */
  sendAnyway?(): void;
};

const progressAt: Record<Stage, string> = {
  simulating: "Checking…",
  signing: "Confirm in your wallet…",
  mining: "Waiting for the chain…",
};

const UNSPONSORED_CODES: ErrorCode[] = ["not_sponsored", "wallet_limit_reached", "gas_budget_exhausted"];

/**
 * Every write to a chain goes through this hook. It switches network, simulates, asks the wallet, waits for
 * the receipt and refreshes the page's data.
 */
export function useTransaction(): Transaction {
  const config = useConfig();
  const queries = useQueryClient();
  const [status, setStatus] = useState<Pick<Transaction, "progress" | "delay" | "pending">>({});

  const signed = useRef<Relayable>(undefined);

  const form = useRef(new AbortController());
  useEffect(() => {
    form.current = new AbortController();
    return () => form.current.abort();
  }, []);

  async function connect(chainId: number): Promise<Wallet> {
    const connection = getConnection(config);
    if (!connection.isConnected) throw new AppError("unauthorized", "Connect your wallet first.");
    if (connection.chainId !== chainId) {
      setStatus({ progress: "Switch network in your wallet…" });
      await switchChain(config, { chainId });
    }
    setStatus({ progress: progressAt.signing });
    return getConnectorClient(config, { chainId });
  }

  async function sendFromWallet(job: RunningJob): Promise<MinedTransaction | undefined> {
    const { chainId, label, allowSimilar = false } = job;
    const path = location.pathname + location.search;
    const wallet = await connect(chainId);
    const reader = readerOf(config.getClient({ chainId }));
    const calls = await job.calls({ reader, wallet, account: wallet.account.address });
    const onPending = (pending: PendingTransaction): void =>
      setStatus({
        progress: pending.sent.needsOtherOwners ? "Waiting for owners…" : "Still pending…",
        pending,
      });

    let receipt: TransactionReceipt | undefined;
    await forEachStep(wallet, reader, calls, async (step) => {
      const callsDone = calls.length - step.unsent.length;
      const isLast = step.unsent.length === 0;
      const prompt = step.calls.length === 1 && step.calls[0].label;
      receipt = await sendOnce(wallet, step, {
        reader,
        label,
        path,
        allowSimilar,
        followUp: job.followUp?.({ callsDone, isLast }),
        expectedLog: isLast ? job.expectedLog : undefined,
        formClosed: form.current.signal,
        onStage: (stage) =>
          setStatus({ progress: stage === "signing" && prompt ? `${prompt}…` : progressAt[stage] }),
        onPending,
      });
      for (let index = callsDone - step.calls.length; index < callsDone; index++) job.onEach?.(index);
    });
    forgetEarlierSteps(wallet.account.address, path);
    return receipt;
  }

  function sendByRelayer(authorization: Relayable): Promise<MinedTransaction> {
    signed.current = authorization;
    setStatus({ progress: progressAt.simulating });
    return relays(request).land(authorization, {
      onUpdate: ({ status, reason }) =>
        setStatus({
          progress: status === "queued" ? "In the queue…" : progressAt.mining,
          delay: status === "failed" ? undefined : reason,
        }),
    });
  }

  const { mutate, isPending, error, variables } = useMutation({
    async mutationFn(job: RunningJob) {
      setStatus({ progress: progressAt.simulating });
      const mined = job.relay
        ? await sendByRelayer(await job.relay(() => connect(job.chainId)))
        : await sendFromWallet(job);
      if (!mined) return;
      if (job.expectedLog) assertLogged(mined, job.expectedLog);
      await job.onMined?.(mined);
    },
    onError(cause, { onFailed }) {
      const isLeftPending =
        form.current.signal.aborted && cause instanceof AppError && cause.code === "transaction_pending";
      if (!isLeftPending) onFailed?.(cause);
    },
    onSettled: () => queries.invalidateQueries(),
  });

  /**
   * An authorization that was signed for the relayer is still valid, so the wallet submits that
   * authorization. If it sent a plain transfer, someone could submit the authorization too, and the user
   * would pay twice.
   */
  function withOwnGas(job: TransactionJob): TransactionJob {
    const authorization = signed.current;
    if (!authorization || !(authorization.kind in authorizationTypes)) return { ...job, relay: false };
    return {
      ...job,
      relay: false,
      calls: async ({ reader }) => [await submitCall(reader, authorization as Authorization)],
    };
  }

  const wasUnsponsored =
    variables?.relay && error instanceof AppError && UNSPONSORED_CODES.includes(error.code);
  return {
    send: mutate,
    ...(isPending && status),
    error,
    payOwnGas: wasUnsponsored ? () => mutate(withOwnGas(variables)) : undefined,
    sendAnyway:
      variables && isSimilarWaiting(error) ? () => mutate({ ...variables, allowSimilar: true }) : undefined,
  };
}
