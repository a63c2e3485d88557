"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useRef, useState } from "react";
import type { Address, Client, TransactionReceipt } from "viem";
import { useConfig } from "wagmi";
import { getConnection, getConnectorClient, switchChain } from "wagmi/actions";
import { request } from "@/components/data/api.ts";
import { AppError, type ErrorCode } from "@/lib/protocol/errors.ts";
import type { Authorization } from "@/lib/protocol/signatures/authorizations.ts";
import { type Relayable, relays } from "@/lib/sdk/relays.ts";
import { authorizationCall } from "@/lib/sdk/tokens/sign-authorization.ts";
import { type Call, readerOf, type Stage, type Wallet } from "@/lib/sdk/transactions/send-call.ts";
import { type Pending, sendOnce } from "./send-once.ts";

/** A relay's transaction is shared with others, so all that is known of it is its hash. */
export type Mined = Pick<TransactionReceipt, "transactionHash"> &
  Partial<Pick<TransactionReceipt, "contractAddress" | "blockNumber">>;

export type Job = {
  chainId: number;
  /** The transactions for the wallet to send, in order. */
  calls(context: { reader: Client; account: Address; wallet: Wallet }): Call[] | Promise<Call[]>;
  /** The same thing without gas, where the operator sponsors it. `connect` gives the wallet, to sign with. */
  relay?: false | ((connect: () => Promise<Wallet>) => Relayable | Promise<Relayable>);
  /** Told as each of `calls` lands. */
  onEach?(index: number): void;
  onFailed?(error: Error): void;
  /** The job is not done until this is. */
  onMined?(mined: Mined): unknown;
};

export type Transaction = {
  send(job: Job): void;
  progress?: string;
  /** Why the relayer's queue is not moving, while a job waits in it. */
  delay?: string;
  /** Present while the wallet's transaction is taking long. The job goes on by itself when it lands. */
  pending?: Pending;
  error: Error | null;
  /** Present when the relayer refused a job that the wallet could send itself. */
  payOwnGas?(): void;
};

const progressAt: Record<Stage, string> = {
  simulating: "Checking…",
  signing: "Confirm in your wallet…",
  mining: "Waiting for the chain…",
};

const UNSPONSORED: ErrorCode[] = ["not_sponsored", "wallet_limit_reached", "gas_budget_exhausted"];

/** Every write to a chain: switch network, simulate, ask the wallet, wait, and refresh what the page shows. */
export function useTransaction(): Transaction {
  const config = useConfig();
  const queries = useQueryClient();
  const [status, show] = useState<Pick<Transaction, "progress" | "delay" | "pending">>({});

  const signed = useRef<Relayable>(undefined);

  async function connect(chainId: number): Promise<Wallet> {
    const connection = getConnection(config);
    if (!connection.isConnected) throw new AppError("unauthorized", "Connect your wallet first.");
    if (connection.chainId !== chainId) {
      show({ progress: "Switch network in your wallet…" });
      await switchChain(config, { chainId });
    }
    show({ progress: progressAt.signing });
    return getConnectorClient(config, { chainId });
  }

  async function sendFromWallet({ chainId, calls, onEach }: Job): Promise<Mined | undefined> {
    const wallet = await connect(chainId);
    const reader = readerOf(config.getClient({ chainId }));
    let receipt: TransactionReceipt | undefined;
    for (const [index, call] of (
      await calls({ reader, wallet, account: wallet.account.address })
    ).entries()) {
      const onStage = (stage: Stage): void =>
        show({ progress: stage === "signing" && call.label ? `${call.label}…` : progressAt[stage] });
      const onPending = (pending: Pending): void => show({ progress: "Still pending…", pending });
      receipt = await sendOnce(wallet, call, { chainId, reader, onStage, onPending });
      onEach?.(index);
    }
    return receipt;
  }

  function sendByRelayer(authorization: Relayable): Promise<Mined> {
    signed.current = authorization;
    show({ progress: progressAt.simulating });
    return relays(request).land(authorization, {
      onUpdate: ({ status, reason }) =>
        show({
          progress: status === "queued" ? "In the queue…" : progressAt.mining,
          delay: status === "failed" ? undefined : reason,
        }),
    });
  }

  const { mutate, isPending, error, variables } = useMutation({
    async mutationFn(job: Job) {
      show({ progress: progressAt.simulating });
      const mined = job.relay
        ? await sendByRelayer(await job.relay(() => connect(job.chainId)))
        : await sendFromWallet(job);
      if (mined) await job.onMined?.(mined);
    },
    onError: (cause, { onFailed }) => onFailed?.(cause),
    onSettled: () => queries.invalidateQueries(),
  });

  /** What was signed for the relayer is still good, so that is what is sent: a plain transfer beside it could pay twice. */
  function withOwnGas(job: Job): Job {
    const authorization = signed.current;
    if (!authorization || authorization.kind === "mintWithSignature") return { ...job, relay: false };
    return { ...job, relay: false, calls: () => [authorizationCall(authorization as Authorization)] };
  }

  const wasRefused = variables?.relay && error instanceof AppError && UNSPONSORED.includes(error.code);
  return {
    send: mutate,
    ...(isPending && status),
    error,
    payOwnGas: wasRefused ? () => mutate(withOwnGas(variables)) : undefined,
  };
}
