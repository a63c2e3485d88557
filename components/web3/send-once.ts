import { type Client, type TransactionReceipt, toFunctionSelector } from "viem";
import { AppError } from "@/lib/protocol/errors.ts";
import type { ExpectedLog } from "@/lib/sdk/tokens/submit-authorization.ts";
import type { Call, Stage, Wallet } from "@/lib/sdk/transactions/send-call.ts";
import { type Step, sendStep } from "@/lib/sdk/transactions/send-step.ts";
import type { SentTransaction } from "@/lib/sdk/transactions/sent-transaction.ts";
import { waitForCall } from "@/lib/sdk/transactions/wait-for-call.ts";
import { findRepeat, identifyStep } from "./find-repeat.ts";
import type { FollowUp } from "./follow-ups.ts";
import { forgetTransaction, setAttended, storeTransaction } from "./stored-transactions.ts";

export type PendingTransaction = {
  chainId: number;
  sent: SentTransaction;
  callsLeft: number;
  stopWaiting(): void;
};

type SendOptions = {
  reader: Client;
  label?: string;
  path: string;
  followUp?: FollowUp;
  expectedLog?: ExpectedLog;
  allowSimilar: boolean;
  /** Aborts when the form is closed. A slow transaction is then left to the notices at the top of every page. */
  formClosed: AbortSignal;
  onStage(stage: Stage): void;
  onPending(pending: PendingTransaction): void;
};

/** The user is told that a transaction is pending after this long, which is a few Ethereum blocks. */
const REPORT_PENDING_AFTER_MS = 30_000;

/** A call with no label goes by its function's name, which is also what a Safe's queue shows. */
function labelOf({ label, abi, data }: Call): string {
  const called = abi.find((item) => item.type === "function" && data.startsWith(toFunctionSelector(item)));
  return label ?? (called?.type === "function" ? called.name : "Transaction");
}

/**
 * Sends a step and waits for as long as it takes. The browser remembers the transaction until it lands, so asking for
 * it again, after a reload or from a reopened dialog, waits for that transaction and sends no second one.
 */
export async function sendOnce(
  wallet: Wallet,
  step: Step,
  options: SendOptions,
): Promise<TransactionReceipt> {
  const { reader, label, path, followUp, expectedLog, allowSimilar, formClosed, onStage, onPending } =
    options;
  const { chainId } = step;
  const callsLeft = step.unsent.length;
  const waiting = new AbortController();
  const limits = { reader, timeout: 0, signal: waiting.signal };
  let current: SentTransaction | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isLeftPending = false;

  function leavePending(): void {
    isLeftPending = true;
    waiting.abort();
  }

  function attend(sent: SentTransaction, reportAfterMs: number): void {
    current = sent;
    setAttended(sent.id, true);
    timer = setTimeout(() => {
      onPending({ chainId, sent, callsLeft, stopWaiting: () => waiting.abort() });
      if (formClosed.aborted) leavePending();
      else formClosed.addEventListener("abort", leavePending);
    }, reportAfterMs);
  }

  function onSent(_id: unknown, sent: SentTransaction): void {
    attend(sent, sent.needsOtherOwners ? 0 : REPORT_PENDING_AFTER_MS);
    storeTransaction({
      ...identifyStep(wallet, step),
      sent,
      chainId,
      path,
      callsLeft,
      followUp,
      expectedLog,
      label: (callsLeft === 0 && label) || labelOf(step.calls.at(-1) as Call),
      sentAt: new Date().toISOString(),
    });
  }

  try {
    const earlier = await findRepeat(wallet, reader, step, allowSimilar);
    if (!earlier) return await sendStep(wallet, step, { ...limits, onStage, onSent });
    attend(earlier, 0);
    return await waitForCall(wallet, earlier, limits);
  } catch (error) {
    if (!waiting.signal.aborted) throw error;
    throw new AppError(
      "transaction_pending",
      "This page has stopped waiting. If the transaction is still in your wallet, it may yet land.",
      undefined,
      { cause: error },
    );
  } finally {
    clearTimeout(timer);
    formClosed.removeEventListener("abort", leavePending);
    if (current && !isLeftPending) forgetTransaction(current.id);
    if (current) setAttended(current.id, false);
  }
}
