"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { AppError, type ErrorCode } from "@/lib/protocol/errors.ts";
import { OnChain } from "./on-chain.tsx";
import type { PendingTransaction } from "./send-once.ts";
import type { Transaction } from "./use-transaction.ts";

const WARNING_CODES: ErrorCode[] = ["transaction_pending", "already_exists"];

/** Says why a transaction has failed or is delayed, and offers the user an action if there is one. */
export function TransactionNotice({
  transaction: { error, delay, pending, payOwnGas },
}: {
  transaction: Transaction;
}): ReactNode {
  if (pending) return <PendingNotice {...pending} />;
  if (error instanceof AppError && WARNING_CODES.includes(error.code))
    return <Notice tone="warn">{error.message}</Notice>;
  if (delay)
    return <Notice tone="warn">{`${delay} Yours will land then, even if you close this page.`}</Notice>;
  return (
    <ErrorNotice
      error={error}
      action={
        payOwnGas && (
          <Button size="small" onClick={payOwnGas}>
            Pay the gas myself
          </Button>
        )
      }
    />
  );
}

function PendingNotice({ chainId, hash, stopWaiting }: PendingTransaction): ReactNode {
  return (
    <Notice tone="warn">
      <p className="font-medium">
        Transaction <OnChain chainId={chainId} value={hash} /> is still pending.
      </p>
      <p className="mt-1">
        Do not send it again: this page waits until it lands. Your wallet may offer to speed it up. If your
        wallet shows that it was dropped or replaced,{" "}
        <button type="button" className="underline" onClick={stopWaiting}>
          stop waiting
        </button>
        .
      </p>
    </Notice>
  );
}
