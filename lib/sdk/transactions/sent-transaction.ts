import {
  type Address,
  type Client,
  type Hex,
  isAddressEqual,
  type Log,
  slice,
  toEventSelector,
  withTimeout,
} from "viem";
import { getCallsStatus, getChainId, getTransactionReceipt } from "viem/actions";
import { readerOf } from "./reader.ts";
import type { Wallet } from "./send-call.ts";
import { readAbilities } from "./wallet-abilities.ts";

/** All that it takes to wait for a transaction. It is plain JSON, so a program can store it and wait days later. */
export type SentTransaction = {
  /**
   * What `id` is. A `transaction` has a hash that nodes know. A `proposal` is a smart account's own hash, such as a
   * `safeTxHash`, and a `batch` is an EIP-5792 id. Only the wallet knows which transaction runs those two.
   */
  kind: "transaction" | "proposal" | "batch";
  id: Hex;
  from?: Address;
  needsOtherOwners?: boolean;
  /** Where the CREATE2 deployer puts the contract, which a receipt does not say. */
  contractAddress?: Address;
};

/** `hash` is that of the transaction on chain. A `dropped` one was rejected or replaced, and will never run. */
export type SentStatus =
  | { status: "pending" }
  | { status: "dropped" }
  | { status: "failed"; hash: Hex }
  | { status: "executed"; hash: Hex };

type ReceiptLog = Pick<Log, "address" | "data"> & { topics: Hex[] };

const PENDING: SentStatus = { status: "pending" };
/** A wallet at the other end of WalletConnect does not answer while it is closed. */
const ANSWER_TIMEOUT_MS = 10_000;
/** EIP-5792's codes in the 400s mean that the batch never reached the chain, and higher ones that it reverted. */
const FIRST_REVERT_CODE = 500;

const EXECUTION_SUCCESS = toEventSelector("ExecutionSuccess(bytes32,uint256)");
const EXECUTION_FAILURE = toEventSelector("ExecutionFailure(bytes32,uint256)");

/** Completes the sentence "The transaction …" for one that has not landed. */
export const describeWait = ({ needsOtherOwners }: SentTransaction): string =>
  needsOtherOwners ? "is waiting for the Safe's other owners" : "is still pending";

/** Works out what a bare hash is, from the wallet that gave it. */
export async function identifySent(client: Client, id: Hex): Promise<SentTransaction> {
  if (client.account?.type !== "json-rpc") return { kind: "transaction", id };
  const chainId = client.chain?.id ?? (await getChainId(client));
  const { isSmartAccount, canBatch, needsOtherOwners } = await readAbilities(
    client as Wallet,
    readerOf(client),
    chainId,
  );
  const isBatch = canBatch && (await getCallsStatus(client, { id }).then(Boolean, () => false));
  const kind = isBatch ? "batch" : isSmartAccount ? "proposal" : "transaction";
  return { kind, id, from: client.account.address, needsOtherOwners };
}

/** Asks once. A wallet or a node that fails says nothing about the transaction, which then counts as pending. */
export function statusOf(wallet: Client, node: Client, sent: SentTransaction): Promise<SentStatus> {
  const ask = {
    transaction: () => receiptStatus(node, sent),
    // A Safe with one owner may give the real hash, and not every wallet passes on requests for receipts.
    proposal: () => receiptStatus(wallet, sent).catch(() => receiptStatus(node, sent)),
    batch: () => batchStatus(wallet, sent),
  }[sent.kind];
  return withTimeout(ask, { timeout: ANSWER_TIMEOUT_MS }).catch(() => PENDING);
}

async function receiptStatus(client: Client, sent: SentTransaction): Promise<SentStatus> {
  const { status, logs, transactionHash } = await getTransactionReceipt(client, { hash: sent.id });
  // Safe's provider overwrites the receipt's hash with the one that was asked for, but leaves the logs as they are.
  const hash = logs[0]?.transactionHash ?? transactionHash;
  return { status: status === "success" && !failedInSafe(logs, sent) ? "executed" : "failed", hash };
}

async function batchStatus(wallet: Client, sent: SentTransaction): Promise<SentStatus> {
  const { status, statusCode, receipts = [] } = await getCallsStatus(wallet, { id: sent.id });
  const hash = receipts.at(-1)?.transactionHash;
  if (status === "failure")
    return statusCode < FIRST_REVERT_CODE
      ? { status: "dropped" }
      : { status: "failed", hash: hash ?? sent.id };
  if (status !== "success" || !hash) return PENDING;
  return { status: receipts.some(({ status }) => status === "reverted") ? "failed" : "executed", hash };
}

/**
 * A Safe transaction that has a `safeTxGas` logs its failure and does not revert. One transaction on chain can run
 * several of the Safe's, so ours is picked out by its hash where the wallet gave that.
 */
function failedInSafe(logs: ReceiptLog[], { id, from }: SentTransaction): boolean {
  const executions = logs.filter(
    ({ address, topics: [event] }) =>
      from && isAddressEqual(address, from) && (event === EXECUTION_SUCCESS || event === EXECUTION_FAILURE),
  );
  // The hash is a topic since Safe 1.4, and was in the data before.
  const ours = executions.find(({ topics, data }) => (topics[1] ?? slice(data, 0, 32)) === id.toLowerCase());
  return (ours ? [ours] : executions).some(({ topics }) => topics[0] === EXECUTION_FAILURE);
}
