import {
  type Abi,
  type Account,
  type Address,
  type Chain,
  type Client,
  type ContractFunctionName,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
  type Hex,
  type TransactionReceipt,
  type Transport,
} from "viem";
import type { Unit } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { readerOf } from "./reader.ts";
import { forEachStep, sendStep } from "./send-step.ts";
import type { SentTransaction } from "./sent-transaction.ts";
import type { WaitLimits } from "./wait-for-call.ts";

export { readerOf };

/** A viem client with an account, such as `createWalletClient` makes. */
export type Wallet = Client<Transport, Chain | undefined, Account>;

/** One call, with what it takes to explain its failure. Without `to` it deploys `data`. */
export type Call = {
  to?: Address;
  data: Hex;
  value?: bigint;
  abi: Abi;
  unit?: Unit;
  label?: string;
  /** Roughly the gas that it uses, if its size does not tell. It decides how many calls share a batch. */
  expectedGas?: number;
};

export type Stage = "simulating" | "signing" | "mining";

export function contractCall<const ContractAbi extends Abi, Name extends ContractFunctionName<ContractAbi>>(
  target: Omit<Call, "data" | "abi"> & { to: Address },
  fn: EncodeFunctionDataParameters<ContractAbi, Name> & { abi: ContractAbi },
): Call {
  return { ...target, abi: fn.abi, data: encodeFunctionData(fn as EncodeFunctionDataParameters) };
}

export type SendOptions = WaitLimits & {
  /** Simulates and waits through this client, in place of the wallet's node. */
  reader?: Client;
  onStage?(stage: Stage): void;
  /** For a Safe, `hash` is the `safeTxHash`. `sent` is what to store in order to call `waitForCall` later. */
  onSent?(hash: Hex, sent: SentTransaction): void;
};

/**
 * Simulates a call, sends it, and waits until the state that it made can be read. A failure is thrown as one plain
 * sentence, with the code `transaction_failed`. `transaction_pending` is no failure: the transaction may yet land.
 * @example const { contractAddress } = await sendCall(wallet, deployDropCall(drop), { timeout: 60_000 });
 */
export async function sendCall(
  wallet: Wallet,
  call: Call,
  options?: SendOptions,
): Promise<TransactionReceipt> {
  return (await sendCalls(wallet, [call], options))[0] as TransactionReceipt;
}

/**
 * Sends calls in order, in one prompt if the wallet has EIP-5792, and returns a receipt for each transaction. If one
 * fails or is still pending, the error's `details` has the `receipts` before it and the `unsent` calls after it.
 * @example await sendCalls(wallet, (await planGateway(readerOf(wallet), { signer, admin })).calls);
 */
export async function sendCalls(
  wallet: Wallet,
  calls: Call[],
  options: SendOptions = {},
): Promise<TransactionReceipt[]> {
  const receipts: TransactionReceipt[] = [];
  await forEachStep(wallet, readerOf(options.reader ?? wallet), calls, async (step) => {
    try {
      receipts.push(await sendStep(wallet, step, options));
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      const details = { ...(error.details as object), receipts, unsent: step.unsent };
      throw new AppError(error.code, error.message, details, { cause: error.cause });
    }
  });
  return receipts;
}
