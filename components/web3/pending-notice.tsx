"use client";

import type { ReactNode } from "react";
import { Hex } from "@/components/ui/hex.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { describeWait } from "@/lib/sdk/transactions/sent-transaction.ts";
import { OnChain } from "./on-chain.tsx";
import type { PendingTransaction } from "./send-once.ts";

function adviceFor({ sent, callsLeft }: PendingTransaction): string {
  if (sent.kind === "transaction") return "Do not send it again. Your wallet may offer to speed it up.";
  return callsLeft > 0
    ? "Once it has executed, your wallet has more to confirm. You can close this page and continue then."
    : "Do not send it again. You can close this page, and come back in this browser once it has executed.";
}

/** Says that a transaction has not landed yet. `children` says which one, where no form shows that. */
export function PendingNotice({
  children,
  ...pending
}: PendingTransaction & { children?: ReactNode }): ReactNode {
  const { chainId, sent, stopWaiting } = pending;
  const isOnChain = sent.kind === "transaction";
  return (
    <Notice tone={sent.needsOtherOwners ? "accent" : "warn"}>
      <p className="font-medium">
        Transaction{" "}
        {isOnChain ? (
          <OnChain chainId={chainId} value={sent.id} />
        ) : (
          <Hex value={sent.id} what="transaction hash" />
        )}{" "}
        {describeWait(sent)}.
      </p>
      {children}
      <p className="mt-1">
        {adviceFor(pending)} If your wallet shows that it was {isOnChain ? "dropped" : "rejected"} or
        replaced,{" "}
        <button type="button" className="underline" onClick={stopWaiting}>
          stop waiting
        </button>
        .
      </p>
    </Notice>
  );
}
