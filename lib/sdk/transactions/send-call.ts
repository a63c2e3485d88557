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
import { call, getChainId } from "viem/actions";
import type { Unit } from "../../protocol/amount.ts";
import { explainFailure } from "../../protocol/chain/explain-failure.ts";
import { AppError } from "../../protocol/errors.ts";
import { broadcast } from "./broadcast.ts";
import { readerOf } from "./reader.ts";
import { type WaitLimits, waitForCall } from "./wait-for-call.ts";

export { readerOf };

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

export type SendOptions = WaitLimits & {
  /** Simulates and waits through this client, in place of the wallet's node. */
  reader?: Client;
  onStage?(stage: Stage): void;
  onSent?(hash: Hex): void;
};

/**
 * Simulates a call, sends it, and waits until the state that it made can be read. A failure is thrown as one plain
 * sentence, with the code `transaction_failed`. `transaction_pending` is no failure: the transaction may yet land.
 * @example const { contractAddress } = await sendCall(wallet, deployDropCall(drop), { timeout: 60_000 });
 */
export async function sendCall(
  wallet: Wallet,
  { to, data, value, abi, unit }: Call,
  { reader: given = wallet, onStage, onSent, ...limits }: SendOptions = {},
): Promise<TransactionReceipt> {
  const reader = readerOf(given);
  let hash: Hex;
  try {
    onStage?.("simulating");
    const [chainId] = await Promise.all([
      reader.chain?.id ?? getChainId(reader),
      // It is simulated in the pending block, because on an idle chain the latest block's time is stale.
      call(reader, { account: wallet.account.address, to, data, value, blockTag: "pending" }),
    ]);
    if (limits.signal?.aborted)
      throw new AppError("transaction_failed", "It was cancelled, and nothing was sent.");
    onStage?.("signing");
    hash = await broadcast(wallet, reader, chainId, { to, data, value });
  } catch (error) {
    throw new AppError("transaction_failed", explainFailure(error, abi, unit), undefined, { cause: error });
  }
  onStage?.("mining");
  onSent?.(hash);
  return waitForCall(reader, hash, limits);
}
