"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { AppError, type ErrorCode } from "@/lib/protocol/errors.ts";
import { PendingNotice } from "./pending-notice.tsx";
import type { Transaction } from "./use-transaction.ts";

const WARNING_CODES: ErrorCode[] = ["transaction_pending", "already_exists"];

/** Says why a transaction has failed or is delayed, and offers the user an action if there is one. */
export function TransactionNotice({
  transaction: { error, delay, pending, payOwnGas, sendAnyway },
}: {
  transaction: Transaction;
}): ReactNode {
  if (pending) return <PendingNotice {...pending} />;
  if (error instanceof AppError && WARNING_CODES.includes(error.code)) {
    const action = sendAnyway && (
      <Button size="small" onClick={sendAnyway}>
        Send this one too
      </Button>
    );
    return (
      <Notice tone="warn" action={action}>
        {error.message}
      </Notice>
    );
  }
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
