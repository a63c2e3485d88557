import {
  type Abi,
  type Account,
  type Address,
  type Chain,
  type Client,
  type ContractFunctionName,
  createClient,
  custom,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
  type Hex,
  type TransactionReceipt,
  type Transport,
} from "viem";
import { call, sendTransaction, waitForTransactionReceipt } from "viem/actions";
import type { Unit } from "../protocol/amount.ts";
import { AppError } from "../protocol/errors.ts";
import { explainFailure } from "../protocol/explain-failure.ts";

/** A viem client with an account, such as `createWalletClient` makes. */
export type Wallet = Client<Transport, Chain | undefined, Account>;

/** One transaction, with what it takes to explain its failure. Without `to` it deploys `data`. */
export type Call = { to?: Address; data: Hex; value?: bigint; abi: Abi; unit?: Unit; label?: string };

export type Stage = "simulating" | "signing" | "mining";

export function contractCall<const ContractAbi extends Abi, Name extends ContractFunctionName<ContractAbi>>(
  target: Omit<Call, "data" | "abi"> & { to: Address },
  fn: EncodeFunctionDataParameters<ContractAbi, Name> & { abi: ContractAbi },
): Call {
  return { ...target, abi: fn.abi, data: encodeFunctionData(fn as EncodeFunctionDataParameters) };
}

/** Reads through the wallet's node, but lets no contract send us to a URL of its choosing, as viem would. */
export function readerOf(wallet: Wallet): Client {
  return createClient({ chain: wallet.chain, transport: custom(wallet, { retryCount: 0 }), ccipRead: false });
}

/** Simulates a call, sends it and waits for it. Any failure is thrown as one plain sentence. */
export async function sendCall(
  wallet: Wallet,
  { to, data, value, abi, unit }: Call,
  { reader = readerOf(wallet), onStage }: { reader?: Client; onStage?: (stage: Stage) => void } = {},
): Promise<TransactionReceipt> {
  const { account, chain = null } = wallet;
  let replaced = false;
  let receipt: TransactionReceipt;
  try {
    onStage?.("simulating");
    // The pending block, since on an idle chain the latest one's time is stale.
    await call(reader, { account: account.address, to, data, value, blockTag: "pending" });
    onStage?.("signing");
    const hash = await sendTransaction(wallet, { account, chain, to, data, value });
    onStage?.("mining");
    receipt = await waitForTransactionReceipt(reader, {
      hash,
      pollingInterval: 500,
      timeout: 0,
      onReplaced({ reason }) {
        replaced = reason !== "repriced";
      },
    });
  } catch (error) {
    throw new AppError("transaction_failed", explainFailure(error, abi, unit));
  }

  const details = { transactionHash: receipt.transactionHash };
  if (replaced)
    throw new AppError("transaction_failed", "The wallet replaced the transaction with another.", details);
  if (receipt.status === "success") return receipt;
  throw new AppError(
    "transaction_failed",
    `Transaction ${receipt.transactionHash} reverted. Nothing but gas was spent.`,
    details,
  );
}
