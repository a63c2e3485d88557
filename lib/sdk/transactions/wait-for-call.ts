import { type Client, type Hex, type TransactionReceipt, zeroHash } from "viem";
import { getBlockNumber, getChainId, getTransactionReceipt, waitForTransactionReceipt } from "viem/actions";
import { AppError } from "../../protocol/errors.ts";
import { sleep } from "../sleep.ts";
import { sourceOf } from "./reader.ts";
import { canLag, rememberBlock } from "./recent-blocks.ts";
import { describeWait, identifySent, type SentTransaction, statusOf } from "./sent-transaction.ts";

export type WaitLimits = {
  /** Milliseconds until it gives up with `transaction_pending`: five minutes if left out, and never if 0. */
  timeout?: number;
  /** Ends the wait with `transaction_pending` too. It cannot take the transaction back. */
  signal?: AbortSignal;
};

type Outcome = { receipt: TransactionReceipt; isReplaced: boolean; chainId: number };

const DEFAULT_TIMEOUT_MS = 300_000;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const POLL_MS = 500;
const LONGEST_WALLET_POLL_MS = 10_000;
const RECHECK_MS = 2_000;

/**
 * Waits until a transaction has succeeded and the state that it made can be read. For a Safe or a batch, `client`
 * must be the wallet that sent it.
 * @example if (error.code === "transaction_pending") await waitForCall(wallet, error.details.sent);
 */
export async function waitForCall(
  client: Client,
  transaction: Hex | SentTransaction,
  { reader = client, ...limits }: WaitLimits & { reader?: Client } = {},
): Promise<TransactionReceipt> {
  const node = sourceOf(reader);
  const sent = typeof transaction === "string" ? await identifySent(client, transaction) : transaction;
  const outcome = await within(limits, async (signal) => {
    const hash = sent.kind === "transaction" ? sent.id : await waitForWallet(client, node, sent, signal);
    return hash && outcomeOf(node, hash, signal);
  });
  if (!outcome) throw pendingError(sent);

  const { receipt, isReplaced, chainId } = outcome;
  if (canLag(chainId)) rememberBlock(node, chainId, receipt.blockNumber);
  const { transactionHash } = receipt;
  if (isReplaced)
    throw new AppError("transaction_failed", "The wallet replaced the transaction with another.", {
      transactionHash,
    });
  if (receipt.status !== "success") throw revertedError(transactionHash);
  return sent.contractAddress ? { ...receipt, contractAddress: sent.contractAddress } : receipt;
}

function pendingError(sent: SentTransaction): AppError {
  return new AppError(
    "transaction_pending",
    `Transaction ${sent.id} ${describeWait(sent)}. It may yet land, so do not send it again.`,
    { transactionHash: sent.id, sent },
  );
}

const revertedError = (transactionHash: Hex): AppError =>
  new AppError("transaction_failed", `Transaction ${transactionHash} reverted. Nothing but gas was spent.`, {
    transactionHash,
  });

/** Runs `wait` until it ends or reaches a limit, in which case there is no result. */
async function within<Result>(
  { timeout = DEFAULT_TIMEOUT_MS, signal }: WaitLimits,
  wait: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | undefined> {
  const waiting = new AbortController();
  const stop = (): void => waiting.abort();
  const stopped = new Promise<undefined>((resolve) =>
    waiting.signal.addEventListener("abort", () => resolve(undefined)),
  );
  const timer = timeout > 0 && timeout <= LONGEST_TIMER_MS ? setTimeout(stop, timeout) : undefined;
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  try {
    return await Promise.race([wait(waiting.signal), stopped]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

/** Asks the wallet until it names the transaction that executed ours. Owners can take days, so it asks less and less. */
async function waitForWallet(
  wallet: Client,
  node: Client,
  sent: SentTransaction,
  signal: AbortSignal,
): Promise<Hex | undefined> {
  for (let pauseMs = POLL_MS; !signal.aborted; pauseMs = Math.min(1.1 * pauseMs, LONGEST_WALLET_POLL_MS)) {
    const answer = await statusOf(wallet, node, sent);
    switch (answer.status) {
      case "executed":
        return answer.hash;
      case "failed":
        throw revertedError(answer.hash);
      case "dropped":
        throw new AppError(
          "transaction_failed",
          "The transaction was rejected or replaced in the wallet, and will not run.",
        );
      case "pending":
        await sleep(pauseMs);
    }
  }
  return undefined;
}

/** A node that fails says nothing about the transaction, so it is asked again until `signal` aborts. */
async function outcomeOf(client: Client, sent: Hex, signal: AbortSignal): Promise<Outcome | undefined> {
  let [hash, isReplaced] = [sent, false];
  while (!signal.aborted) {
    try {
      let receipt = await receiptOf(client, hash, signal, (reason) => {
        isReplaced = reason !== "repriced";
      });
      hash = receipt.transactionHash;
      // Base gives a receipt while its block is being built, before `latest` has its state.
      while (!signal.aborted && (await getBlockNumber(client, { cacheTime: 0 })) < receipt.blockNumber)
        await sleep(POLL_MS);
      if (isPreconfirmed(receipt)) receipt = await getTransactionReceipt(client, { hash });
      return { receipt, isReplaced, chainId: client.chain?.id ?? (await getChainId(client)) };
    } catch {
      if (!signal.aborted) await sleep(2 * POLL_MS);
    }
  }
  return undefined;
}

const isPreconfirmed = ({ blockHash }: TransactionReceipt): boolean => !blockHash || blockHash === zeroHash;

/**
 * viem asks for the receipt again only at a new block. If a lagging node gave no receipt, an idle chain may never
 * make that block, so we also ask on a timer.
 */
async function receiptOf(
  client: Client,
  hash: Hex,
  signal: AbortSignal,
  onReplaced: (reason: string) => void,
): Promise<TransactionReceipt> {
  let timer: ReturnType<typeof setInterval> | undefined;
  const rechecking = new Promise<TransactionReceipt>((resolve) => {
    timer = setInterval(() => getTransactionReceipt(client, { hash }).then(resolve, () => {}), RECHECK_MS);
  });
  const watching = waitForTransactionReceipt(client, {
    hash,
    signal,
    pollingInterval: POLL_MS,
    timeout: 0,
    onReplaced: ({ reason }) => onReplaced(reason),
  });
  return Promise.race([watching, rechecking]).finally(() => clearInterval(timer));
}
