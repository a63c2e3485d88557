"use client";

import { clsx } from "clsx";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useConnection } from "wagmi";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { Time } from "@/components/ui/time.tsx";
import { OnChain } from "./on-chain.tsx";
import { PendingNotice } from "./pending-notice.tsx";
import {
  forgetTransaction,
  type StoredTransaction,
  useUnattendedTransactions,
} from "./stored-transactions.ts";
import { useFinishTransaction } from "./use-finish-transaction.ts";
import { useUser } from "./use-user.ts";

/** Reports on the wallet's transactions whose forms were closed before they landed, and finishes them. */
export function UnattendedTransactions({ className }: { className?: string }): ReactNode {
  const transactions = useUnattendedTransactions(useConnection().address);
  if (transactions.length === 0) return null;
  return (
    <section aria-label="Your transactions" className={clsx("flex flex-col gap-2", className)}>
      {transactions.map((transaction) => (
        <UnattendedNotice key={transaction.sent.id} {...transaction} />
      ))}
    </section>
  );
}

function UnattendedNotice(transaction: StoredTransaction): ReactNode {
  const { sent, chainId, label, sentAt, path, callsLeft, followUp, outcome } = transaction;
  const { error, retry } = useFinishTransaction(transaction);
  const isSignedIn = Boolean(useUser());
  const isOnItsPage = usePathname() === path.split("?")[0];
  const forget = (): void => forgetTransaction(sent.id);
  const dismiss = (
    <Button size="small" onClick={forget}>
      Dismiss
    </Button>
  );
  const origin = (
    <p className="mt-1">
      {label}, sent on <Time iso={sentAt} />.
    </p>
  );

  if (!outcome) {
    return (
      <PendingNotice {...{ chainId, sent, callsLeft }} stopWaiting={forget}>
        {origin}
      </PendingNotice>
    );
  }
  if (outcome.status === "failed") {
    return (
      <Notice tone="bad" action={dismiss}>
        <p className="font-medium">{outcome.reason}</p>
        {origin}
      </Notice>
    );
  }

  const actions = (
    <div className="flex gap-2">
      {error && (
        <Button size="small" onClick={retry}>
          Try again
        </Button>
      )}
      {!followUp && !isOnItsPage && (
        <ButtonLink size="small" href={path} onClick={forget}>
          {callsLeft > 0 ? "Continue" : "Open"}
        </ButtonLink>
      )}
      {dismiss}
    </div>
  );
  return (
    <Notice tone={error || callsLeft > 0 ? "warn" : "good"} action={actions}>
      <p className="font-medium">
        Transaction <OnChain chainId={chainId} value={outcome.transactionHash} /> has executed.
      </p>
      {origin}
      {outcome.contractAddress && (
        <p className="mt-1">
          It deployed <OnChain chainId={chainId} value={outcome.contractAddress} />.
        </p>
      )}
      {callsLeft > 0 && <p className="mt-1">It was only one step. Repeat the action to send the rest.</p>}
      {followUp && !isSignedIn && <p className="mt-1">Sign in to finish it here.</p>}
      {error && <p className="mt-1">It was not added here. {error.message}</p>}
    </Notice>
  );
}
