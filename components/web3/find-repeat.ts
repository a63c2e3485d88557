import { type Client, type Hex, keccak256, stringToHex } from "viem";
import { shortAddress } from "@/lib/protocol/address.ts";
import { CREATE2_DEPLOYER } from "@/lib/protocol/chain/create2.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import type { Call, Wallet } from "@/lib/sdk/transactions/send-call.ts";
import type { Step } from "@/lib/sdk/transactions/send-step.ts";
import { describeWait, type SentTransaction, statusOf } from "@/lib/sdk/transactions/sent-transaction.ts";
import { forgetTransaction, storedTransactions, updateTransaction } from "./stored-transactions.ts";

const hashOf = (...parts: unknown[]): Hex => keccak256(stringToHex(parts.join()));

/**
 * A repeat can carry a new deadline, or need no approval this time. So a step's kind is the target and selector of
 * its last call, or the start of the code that it deploys. Its fingerprint covers every byte.
 */
export function identifyStep(wallet: Wallet, { chainId, calls }: Step): { callKind: Hex; fingerprint: Hex } {
  const { to, data } = calls.at(-1) as Call;
  const isDeployment = !to || to === CREATE2_DEPLOYER;
  return {
    callKind: hashOf(chainId, wallet.account.address, to, data.slice(0, isDeployment ? 4_096 : 10)),
    fingerprint: hashOf(calls.map((call) => [call.to, call.value, call.data])),
  };
}

/** Whether this is the error for a transaction that is like one that still waits, which the user may overrule. */
export const isSimilarWaiting = (error: unknown): boolean =>
  error instanceof AppError && (error.details as { similarTo?: Hex } | undefined)?.similarTo !== undefined;

/**
 * Returns the transaction that is already waiting to run these very calls, if there is one. It throws if one like it
 * has landed unseen, or still waits, because only the user knows whether they want both.
 */
export async function findRepeat(
  wallet: Wallet,
  reader: Client,
  step: Step,
  allowSimilar: boolean,
): Promise<SentTransaction | undefined> {
  const { callKind, fingerprint } = identifyStep(wallet, step);
  let similar: SentTransaction | undefined;
  for (const earlier of storedTransactions().filter((stored) => stored.callKind === callKind)) {
    const { sent } = earlier;
    const isSame = earlier.fingerprint === fingerprint;
    const { status } = earlier.outcome ?? (await statusOf(wallet, reader, sent));
    if (status === "pending") {
      if (isSame) return sent;
      similar = sent;
    } else if (status !== "executed") {
      if (isSame) forgetTransaction(sent.id);
    } else if (earlier.callsLeft === 0) {
      updateTransaction(sent.id, { callKind: undefined });
      throw new AppError(
        "already_exists",
        "Your earlier transaction of this kind has landed. Nothing more was sent: try again only if you want a second one.",
      );
    }
  }
  if (!similar || allowSimilar) return undefined;
  throw new AppError(
    "already_exists",
    `A transaction like this one, ${shortAddress(similar.id)}, ${describeWait(similar)}. Nothing more was sent.`,
    { similarTo: similar.id },
  );
}
