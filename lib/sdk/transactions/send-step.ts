import type { Client, TransactionReceipt } from "viem";
import { call, getChainId } from "viem/actions";
import { explainFailure } from "../../protocol/chain/explain-failure.ts";
import { AppError } from "../../protocol/errors.ts";
import { batchLength, isBatchRefusal, sendBatch } from "./batches.ts";
import { broadcast } from "./broadcast.ts";
import { deployThroughCreate2 } from "./deploy-through-create2.ts";
import { readerOf } from "./reader.ts";
import type { Call, SendOptions, Wallet } from "./send-call.ts";
import type { SentTransaction } from "./sent-transaction.ts";
import { waitForCall } from "./wait-for-call.ts";
import { readAbilities, type WalletAbilities } from "./wallet-abilities.ts";

/** The calls that one prompt of the wallet sends, and those that are left for later prompts. */
export type Step = { calls: [Call, ...Call[]]; unsent: Call[]; chainId: number; abilities: WalletAbilities };

const failedError = (error: unknown, { abi, unit }: Partial<Call> = {}): AppError =>
  new AppError("transaction_failed", explainFailure(error, abi, unit), undefined, { cause: error });

/** A lone call of an ordinary account gains nothing from a batch. A smart account's gains a way to follow it. */
const isBatch = ({ calls, abilities }: Step): boolean =>
  abilities.canBatch && (abilities.isSmartAccount || calls.length > 1);

/** Splits calls into as few steps as the wallet allows, and runs `send` on each in turn. */
export async function forEachStep(
  wallet: Wallet,
  reader: Client,
  calls: Call[],
  send: (step: Step) => Promise<void>,
): Promise<void> {
  let chainId: number;
  let abilities: WalletAbilities;
  try {
    chainId = reader.chain?.id ?? (await getChainId(reader));
    abilities = await readAbilities(wallet, reader, chainId);
  } catch (error) {
    throw failedError(error);
  }

  for (let left = calls; left.length > 0; ) {
    const length = abilities.canBatch ? batchLength(left) : 1;
    const step = {
      calls: left.slice(0, length) as Step["calls"],
      unsent: left.slice(length),
      chainId,
      abilities,
    };
    try {
      await send(step);
      left = step.unsent;
    } catch (error) {
      if (!isBatch(step) || !isBatchRefusal(error)) throw error;
      abilities = { ...abilities, canBatch: false };
    }
  }
}

/** Simulates a step, has the wallet send it, and waits until the state that it made can be read. */
export async function sendStep(
  wallet: Wallet,
  step: Step,
  { reader: given = wallet, onStage, onSent, ...limits }: SendOptions = {},
): Promise<TransactionReceipt> {
  const reader = readerOf(given);
  const { chainId, abilities } = step;
  const [first] = step.calls;
  const from = wallet.account.address;
  let sent: SentTransaction;
  try {
    onStage?.("simulating");
    // The later calls of a batch may depend on the first, so only the wallet can simulate them.
    // It is simulated in the pending block, because on an idle chain the latest block's time is stale.
    await call(reader, {
      account: from,
      to: first.to,
      data: first.data,
      value: first.value,
      blockTag: "pending",
    });
    const deployment =
      abilities.isSmartAccount && !first.to ? await deployThroughCreate2(reader, first) : undefined;
    if (limits.signal?.aborted)
      throw new AppError("transaction_failed", "It was cancelled, and nothing was sent.");

    onStage?.("signing");
    const calls: Step["calls"] = deployment ? [deployment.call] : step.calls;
    const [{ to, data, value }] = calls;
    const known = {
      from,
      needsOtherOwners: abilities.needsOtherOwners,
      contractAddress: deployment?.address,
    };
    sent = isBatch(step)
      ? { ...known, kind: "batch", id: await sendBatch(wallet, chainId, calls) }
      : {
          ...known,
          kind: abilities.isSmartAccount ? "proposal" : "transaction",
          id: await broadcast(wallet, reader, chainId, { to, data, value }),
        };
  } catch (error) {
    throw failedError(error, first);
  }
  onStage?.("mining");
  onSent?.(sent.id, sent);
  return waitForCall(wallet, sent, { ...limits, reader });
}
