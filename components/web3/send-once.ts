import { type Client, getAddress, type Hex, keccak256, stringToHex, type TransactionReceipt } from "viem";
import { getTransactionReceipt } from "viem/actions";
import { readStored, writeStored } from "@/components/ui/use-stored.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { type Call, type Stage, sendCall, type Wallet } from "@/lib/sdk/transactions/send-call.ts";
import { waitForCall } from "@/lib/sdk/transactions/wait-for-call.ts";

export type PendingTransaction = { chainId: number; hash: Hex; stopWaiting(): void };

type SendOptions = {
  chainId: number;
  reader: Client;
  onStage(stage: Stage): void;
  onPending(pending: PendingTransaction): void;
};

/** The user is told that a transaction is pending after this long, which is a few Ethereum blocks. */
const REPORT_PENDING_AFTER_MS = 30_000;

/** The record that localStorage holds until a transaction has landed. */
type StoredTransaction = { hash: Hex; fingerprint: Hex };

const fingerprintOf = (...parts: unknown[]): Hex => keccak256(stringToHex(parts.join()));

/**
 * Identifies calls that may be repeats of each other. A repeat can carry a new deadline, so a call is
 * identified by its target and selector, and a deployment by the start of its code.
 */
const callKindOf = ({ to, data }: Call): string => (to ? to + data.slice(0, 10) : data.slice(0, 4_096));

function alreadyLandedError({ transactionHash, contractAddress }: TransactionReceipt): AppError {
  const what = contractAddress
    ? `Your earlier transaction has landed, and deployed ${getAddress(contractAddress)}. You can add that address here.`
    : `Your earlier transaction of this kind, ${transactionHash}, has landed.`;
  return new AppError(
    "already_exists",
    `${what} Nothing more was sent: try again only if you want a second one.`,
  );
}

/**
 * Sends a call and waits for as long as it takes. The browser keeps its hash until it lands, so asking for it again,
 * after a reload or from a reopened dialog, waits for that transaction and sends no second one.
 */
export async function sendOnce(
  wallet: Wallet,
  call: Call,
  { chainId, reader, onStage, onPending }: SendOptions,
): Promise<TransactionReceipt> {
  const key = `countersign:pending:${fingerprintOf(chainId, wallet.account.address, callKindOf(call))}`;
  const fingerprint = fingerprintOf(call.value, call.data);
  const waiting = new AbortController();
  const limits = { timeout: 0, signal: waiting.signal };
  const reportPending = (hash: Hex): void => onPending({ chainId, hash, stopWaiting: () => waiting.abort() });
  let timer: ReturnType<typeof setTimeout> | undefined;

  function onSent(hash: Hex): void {
    timer = setTimeout(() => reportPending(hash), REPORT_PENDING_AFTER_MS);
    writeStored(key, { hash, fingerprint } satisfies StoredTransaction);
  }

  try {
    const earlier = readStored<StoredTransaction>(key);
    const landed =
      earlier && (await getTransactionReceipt(reader, { hash: earlier.hash }).catch(() => undefined));
    if (!earlier || landed?.status === "reverted")
      return await sendCall(wallet, call, { ...limits, reader, onStage, onSent });
    if (!landed) reportPending(earlier.hash);
    const receipt = await waitForCall(reader, earlier.hash, limits);
    // If the call had already landed when the user asked, they may want a second one, so we tell them and let
    // them decide.
    if (earlier.fingerprint === fingerprint && !(landed && call.to)) return receipt;
    throw alreadyLandedError(receipt);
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
    writeStored(key, undefined);
  }
}
