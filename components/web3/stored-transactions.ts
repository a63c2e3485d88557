"use client";

import { useSyncExternalStore } from "react";
import { type Address, getAddress, type Hex, type TransactionReceipt } from "viem";
import { readStored, useStored, writeStored } from "@/components/ui/use-stored.ts";
import type { ExpectedLog } from "@/lib/sdk/tokens/submit-authorization.ts";
import type { SentTransaction } from "@/lib/sdk/transactions/sent-transaction.ts";
import type { FollowUp } from "./follow-ups.ts";

export type Executed = { transactionHash: Hex; blockNumber: number; contractAddress?: Address };

/** A transaction that the browser remembers until a form has seen it land, or the user dismisses its notice. */
export type StoredTransaction = {
  sent: SentTransaction;
  chainId: number;
  label: string;
  sentAt: string;
  /** The page that sent it, until there is a better page for its result. */
  path: string;
  /** How many calls the wallet has yet to be asked for. */
  callsLeft: number;
  /** Shared by transactions that may be repeats of each other. It is removed once the user has been warned. */
  callKind?: Hex;
  fingerprint: Hex;
  /** It is removed once it has run. */
  followUp?: FollowUp;
  expectedLog?: ExpectedLog;
  outcome?: ({ status: "executed" } & Executed) | { status: "failed"; reason: string };
};

const STORAGE_KEY = "countersign.transactions";

export function toExecuted({
  transactionHash,
  blockNumber,
  contractAddress,
}: Pick<TransactionReceipt, "transactionHash"> & Partial<TransactionReceipt>): Executed {
  return {
    transactionHash,
    blockNumber: Number(blockNumber),
    contractAddress: contractAddress ? getAddress(contractAddress) : undefined,
  };
}

export const storedTransactions = (): StoredTransaction[] => readStored(STORAGE_KEY) ?? [];

const allBut = (id: Hex): StoredTransaction[] => storedTransactions().filter(({ sent }) => sent.id !== id);

export const storeTransaction = (transaction: StoredTransaction): void =>
  writeStored(STORAGE_KEY, [...allBut(transaction.sent.id), transaction]);

export const forgetTransaction = (id: Hex): void => writeStored(STORAGE_KEY, allBut(id));

export function updateTransaction(id: Hex, change: Partial<StoredTransaction>): void {
  const updated = storedTransactions().map((one) => (one.sent.id === id ? { ...one, ...change } : one));
  writeStored(STORAGE_KEY, updated);
}

/** Once a page has sent the last of a job's calls, the notices that ask to continue there are out of date. */
export function forgetEarlierSteps(account: Address, path: string): void {
  for (const { sent, outcome, callsLeft, path: sentFrom } of storedTransactions())
    if (outcome && callsLeft > 0 && sent.from === account && sentFrom === path) forgetTransaction(sent.id);
}

/** The transactions that a form in this tab is waiting for. The form reports on them, and finishes them. */
let attended: Hex[] = [];
const listeners = new Set<() => void>();

export function setAttended(id: Hex, isAttended: boolean): void {
  attended = isAttended ? [...attended, id] : attended.filter((other) => other !== id);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const readAttended = (): Hex[] => attended;

/** An account's stored transactions that no form in this tab is waiting for. */
export function useUnattendedTransactions(account: Address | undefined): StoredTransaction[] {
  const stored = useStored<StoredTransaction[]>(STORAGE_KEY) ?? [];
  const ids = useSyncExternalStore(subscribe, readAttended, readAttended);
  return stored.filter(({ sent }) => sent.from === account && !ids.includes(sent.id));
}
