"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import type { Transaction } from "./use-transaction.ts";

/** Why a transaction failed or is held up, with the way on if there is one. */
export function TransactionNotice({
  transaction: { error, delay, payOwnGas },
}: {
  transaction: Transaction;
}): ReactNode {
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
