import { type Client, type Hex, type TransactionReceipt, zeroHash } from "viem";
import { getBlockNumber, getChainId, getTransactionReceipt, waitForTransactionReceipt } from "viem/actions";
import { AppError } from "../../protocol/errors.ts";
import { sleep } from "../sleep.ts";
import { sourceOf } from "./reader.ts";
import { canLag, rememberBlock } from "./recent-blocks.ts";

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
const RECHECK_MS = 2_000;

/**
 * Waits until a transaction has succeeded and the state that it made can be read.
 * @example if (error.code === "transaction_pending") await waitForCall(wallet, error.details.transactionHash);
 */
export async function waitForCall(
  client: Client,
  hash: Hex,
  { timeout = DEFAULT_TIMEOUT_MS, signal }: WaitLimits = {},
): Promise<TransactionReceipt> {
  const waiting = new AbortController();
  const stop = (): void => waiting.abort();
  const stopped = new Promise<void>((resolve) => waiting.signal.addEventListener("abort", () => resolve()));
  const timer = timeout > 0 && timeout <= LONGEST_TIMER_MS ? setTimeout(stop, timeout) : undefined;
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();

  const outcome = await Promise.race([outcomeOf(sourceOf(client), hash, waiting.signal), stopped]);
  clearTimeout(timer);
  signal?.removeEventListener("abort", stop);
  stop();
  if (!outcome) {
    throw new AppError(
      "transaction_pending",
      `Transaction ${hash} is still pending. It may yet land, so do not send it again.`,
      { transactionHash: hash },
    );
  }

  const { receipt, isReplaced, chainId } = outcome;
  if (canLag(chainId)) rememberBlock(sourceOf(client), chainId, receipt.blockNumber);
  const details = { transactionHash: receipt.transactionHash };
  if (isReplaced)
    throw new AppError("transaction_failed", "The wallet replaced the transaction with another.", details);
  if (receipt.status === "success") return receipt;
  throw new AppError(
    "transaction_failed",
    `Transaction ${receipt.transactionHash} reverted. Nothing but gas was spent.`,
    details,
  );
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
