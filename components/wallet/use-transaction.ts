"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { Address, Client, TransactionReceipt } from "viem";
import { useConfig } from "wagmi";
import { getConnection, getConnectorClient, switchChain } from "wagmi/actions";
import { AppError } from "@/lib/protocol/errors.ts";
import { type Call, type Stage, sendCall } from "@/lib/sdk/send-call.ts";

export type Job = {
  chainId: number;
  /** The transactions to send, in order. */
  calls(context: { reader: Client; account: Address }): Call[] | Promise<Call[]>;
  /** Given the last receipt. The job is not done until this is. */
  onMined?(receipt: TransactionReceipt): unknown;
};

export type Transaction = { send(job: Job): void; progress?: string; error: Error | null };

const progressAt: Record<Stage, string> = {
  simulating: "Checking…",
  signing: "Confirm in your wallet…",
  mining: "Waiting for the chain…",
};

/** Every write to a chain: switch network, simulate, ask the wallet, wait, and refresh what the page shows. */
export function useTransaction(): Transaction {
  const config = useConfig();
  const queries = useQueryClient();
  const [progress, setProgress] = useState<string>();

  const { mutate, isPending, error } = useMutation({
    async mutationFn({ chainId, calls, onMined }: Job) {
      setProgress(progressAt.simulating);
      const connection = getConnection(config);
      if (!connection.isConnected) throw new AppError("unauthorized", "Connect your wallet first.");
      if (connection.chainId !== chainId) {
        setProgress("Switch network in your wallet…");
        await switchChain(config, { chainId });
      }
      const wallet = await getConnectorClient(config, { chainId });
      const reader = config.getClient({ chainId });

      let receipt: TransactionReceipt | undefined;
      for (const call of await calls({ reader, account: wallet.account.address })) {
        const onStage = (stage: Stage): void =>
          setProgress(stage === "signing" && call.label ? `${call.label}…` : progressAt[stage]);
        receipt = await sendCall(wallet, call, { reader, onStage });
      }
      if (receipt) await onMined?.(receipt);
    },
    onSettled: () => queries.invalidateQueries(),
  });

  return { send: mutate, progress: isPending ? progress : undefined, error };
}
