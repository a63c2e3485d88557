import { type Client, type Hex, keccak256, stringToHex, type TransactionReceipt } from "viem";
import { getTransactionReceipt } from "viem/actions";
import { readStored, store } from "@/components/ui/use-stored.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { type Call, type Stage, sendCall, type Wallet } from "@/lib/sdk/send-call.ts";
import { waitForCall } from "@/lib/sdk/wait-for-call.ts";

export type Pending = { chainId: number; hash: Hex; stopWaiting(): void };

type Watchers = {
  chainId: number;
  reader: Client;
  onStage(stage: Stage): void;
  onPending(pending: Pending): void;
};

/** A few of Ethereum's blocks. */
const PATIENCE_MS = 30_000;

/**
 * Sends a call and waits for as long as it takes. The browser keeps its hash until it lands, so asking for the same
 * call again, after a reload or from a reopened dialog, waits for that transaction and sends no second one.
 */
export async function sendOnce(
  wallet: Wallet,
  call: Call,
  { chainId, reader, onStage, onPending }: Watchers,
): Promise<TransactionReceipt> {
  const identity = [chainId, wallet.account.address, call.to, call.value, call.data].join();
  const key = `countersign:pending:${keccak256(stringToHex(identity))}`;
  const waiting = new AbortController();
  const limits = { timeout: 0, signal: waiting.signal };
  const announce = (hash: Hex): void => onPending({ chainId, hash, stopWaiting: () => waiting.abort() });
  let timer: ReturnType<typeof setTimeout> | undefined;

  function onSent(hash: Hex): void {
    timer = setTimeout(() => announce(hash), PATIENCE_MS);
    store(key, hash);
  }

  try {
    const earlier = readStored<Hex>(key);
    const landed = earlier && (await getTransactionReceipt(reader, { hash: earlier }).catch(() => undefined));
    if (!earlier || landed?.status === "reverted")
      return await sendCall(wallet, call, { ...limits, reader, onStage, onSent });
    // A deployment is taken up where it was left. Any other call may be meant a second time, so the user decides.
    if (landed && call.to) {
      throw new AppError(
        "already_exists",
        `You sent this before, and transaction ${earlier} has landed since. Send it again only if you want it twice.`,
      );
    }
    if (!landed) announce(earlier);
    return await waitForCall(reader, earlier, limits);
  } catch (error) {
    if (!waiting.signal.aborted) throw error;
    throw new AppError(
      "transaction_pending",
      "This page has stopped waiting. If the transaction is still in your wallet, it may yet land.",
    );
  } finally {
    clearTimeout(timer);
    store(key, undefined);
  }
}
